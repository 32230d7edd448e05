using System.Globalization;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Evaluation.Workloads;

/// <summary>
/// Makes queries for a catalog that has no log: 2 to 5 attributes of a real item, each swapped for another item's value
/// with probability 0.4. Where the other has none, the condition allows that. The same items and seed give the same
/// queries.
/// </summary>
internal static class QueryGenerator
{
    private const int FewestAttributes = 2;
    private const int MostAttributes = 5;
    private const double SwapProbability = 0.4;

    /// <summary>
    /// With more numbers than this an attribute is a measurement, such as a price, and not a list of sizes.
    /// </summary>
    private const int MostNamedNumbers = 100;

    private static readonly double[] RadiiKm = [0, 5, 25];

    /// <summary>Fewer than <paramref name="count"/> only if no item that was drawn has any value.</summary>
    /// <param name="items">
    /// The table's rows. They are read once and few are kept, so a catalog of any size will do.
    /// </param>
    public static IReadOnlyList<RewriteRequest> Generate(
        Table table, IEnumerable<CatalogItem> items, int count, int seed)
    {
        var random = new Random(seed);
        var drawn = Draw(items, table.Items, count, random);
        return drawn.Length == 0
            ? []
            : [.. Enumerable.Range(0, count).Select(i => Request(table, drawn[i % drawn.Length], drawn, random))];
    }

    internal static bool IsMeasurement(TableAttribute attribute) => attribute.Values.Numbers.Length > MostNamedNumbers;

    /// <summary>
    /// Every item is as likely as any other, so a pre-grouped row is drawn in proportion to its count.
    /// </summary>
    private static CatalogItem[] Draw(IEnumerable<CatalogItem> items, int total, int count, Random random)
    {
        Queue<int> positions = new(Enumerable.Range(0, count).Select(_ => random.Next(total)).Order());
        List<CatalogItem> drawn = [];
        var passed = 0L;
        foreach (var item in items)
        {
            passed += item.Count;
            while (positions.TryPeek(out var position) && position < passed)
            {
                positions.Dequeue();
                drawn.Add(item);
            }
        }

        CatalogItem[] usable = [.. drawn.Where(item => item.Values.Any(held => held.Count > 0))];
        random.Shuffle(usable);
        return usable;
    }

    private static RewriteRequest Request(Table table, CatalogItem item, CatalogItem[] others, Random random)
    {
        TableAttribute[] present = [.. table.Attributes.Where(attribute => item.Values[attribute.Index].Count > 0)];
        random.Shuffle(present);
        List<KeyValuePair<string, Condition>> query = [];
        foreach (var attribute in present.Take(random.Next(FewestAttributes, MostAttributes + 1))
            .OrderBy(attribute => attribute.Index))
        {
            // A lock is the shop's own rule, such as "in stock", and not a wish that a shopper mixes up.
            var isSwapped = random.NextDouble() < SwapProbability && !attribute.Definition.Locked;
            var other = others[random.Next(others.Length)].Values[attribute.Index];
            var held = isSwapped && other.Count > 0 ? other : item.Values[attribute.Index];
            var wish = Wish(attribute, held[random.Next(held.Count)], random);
            query.Add(new(attribute.Name, wish with { OrMissing = isSwapped && other.Count == 0 }));
        }

        return new RewriteRequest { Table = table.Name, Query = query };
    }

    private static Condition Wish(TableAttribute attribute, Scalar held, Random random) => attribute.Definition switch
    {
        { Type: AttributeType.Date } => Days(Dates.StartOfDay(held.Number), random),
        { Type: AttributeType.Geo } => Near(GeoPoint.FromNumber(held.Number), random),
        { PathSeparator: { } separator } => Branch(held.ToString(), separator, random),
        _ => Condition.Is(AsTyped(attribute, held)),
    };

    /// <summary>That day, or the week from it.</summary>
    private static Condition Days(double midnight, Random random) => random.Next(2) == 0
        ? Condition.Is(Dates.ToIso(midnight))
        : Condition.Between(Dates.ToIso(midnight), Dates.ToIso(midnight + 6 * Dates.Day));

    /// <summary>
    /// A shopper is in the item's neighbourhood, and not at its door: two decimals are about a kilometre.
    /// </summary>
    private static Condition Near(GeoPoint place, Random random) => new()
    {
        Near = new GeoPoint(Math.Round(place.Lat, 2), Math.Round(place.Lon, 2)),
        Within = RadiiKm[random.Next(RadiiKm.Length)],
    };

    /// <summary>The path, or one of the branches above it.</summary>
    private static Condition Branch(string path, string separator, Random random)
    {
        var levels = path.Split(separator, StringSplitOptions.RemoveEmptyEntries);
        return Condition.Is(
            levels.Length < 2 ? path : string.Join(separator, levels[..(1 + random.Next(levels.Length))]).Trim());
    }

    /// <summary>
    /// Nobody asks for a price of 583.99. A number with a scale, such as a year, has no digits to spare.
    /// </summary>
    private static Scalar AsTyped(TableAttribute attribute, Scalar value) =>
        IsMeasurement(attribute) && attribute.Definition.Scale is null
            ? double.Parse(value.Number.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : value;
}
