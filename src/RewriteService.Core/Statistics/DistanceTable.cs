using RewriteService.Core.Collections;
using RewriteService.Core.Values;

namespace RewriteService.Core.Statistics;

/// <summary>
/// Where a distance came from. Where two name one pair, the earlier in this list wins. Snapshots store the numbers.
/// </summary>
public enum DistanceSource : byte
{
    Listed = 0,
    Order = 1,
    Trails = 2,
    Catalog = 3,

    /// <summary>Computed from two numbers; never stored.</summary>
    Relative = 4,

    /// <summary>Nothing is known of the pair, so it is at 1; never stored.</summary>
    Default = 5,
}

/// <summary>
/// How far <paramref name="To"/> is for someone who asked for <paramref name="From"/>, which the catalog may lack.
/// </summary>
public readonly record struct ValueDistance(
    string Attribute, Scalar From, Scalar To, double Distance, DistanceSource Source);

/// <summary>
/// One attribute's stored distances: for each value a row of others, nearest first. The rows of values that the catalog
/// lacks follow those of its own.
/// </summary>
internal sealed class DistanceTable
{
    private readonly Dictionary<string, int> _absentRows = new(Names.Comparer);

    public DistanceTable(Rows<int> neighbours, double[] distances, DistanceSource[] sources, string[] absentValues)
    {
        Neighbours = neighbours;
        Distances = distances;
        Sources = sources;
        AbsentValues = absentValues;
        for (var i = 0; i < absentValues.Length; i++)
        {
            _absentRows.TryAdd(absentValues[i], neighbours.Count - absentValues.Length + i);
        }
    }

    public static DistanceTable Empty { get; } = new(Rows<int>.Empty, [], [], []);

    public Rows<int> Neighbours { get; }

    /// <summary>Parallel to the items of <see cref="Neighbours"/>, as is <see cref="Sources"/>.</summary>
    public double[] Distances { get; }

    public DistanceSource[] Sources { get; }

    public string[] AbsentValues { get; }

    /// <summary>Where in the flat arrays the row of a value lies; an empty range if it has none.</summary>
    public Range RowOf(int code) =>
        code >= 0 && code < Neighbours.Count ? Neighbours.Starts[code]..Neighbours.Starts[code + 1] : default;

    public Range RowOfAbsent(string value) => RowOf(_absentRows.GetValueOrDefault(value, -1));

    /// <summary>
    /// The same for more values. A new one takes over the row that it had while the catalog lacked it.
    /// </summary>
    /// <param name="codes">For each old code, the new one.</param>
    public DistanceTable Recoded(int[] codes, ValueDomain values)
    {
        if (Neighbours.Count == 0)
        {
            return this;
        }

        var rows = new Range?[values.Count];
        for (var code = 0; code < codes.Length; code++)
        {
            rows[codes[code]] = RowOf(code);
        }

        var absent = Array.FindAll(AbsentValues, value => !TakesOver(value));
        Range[] all = [.. rows.Select(row => row ?? default), .. absent.Select(RowOfAbsent)];
        var neighbours = new Rows<int>(all.Select(row => Array.ConvertAll(Neighbours.Items[row], code => codes[code])));
        double[] distances = [.. all.SelectMany(row => Distances[row])];
        return new(neighbours, distances, [.. all.SelectMany(row => Sources[row])], absent);

        bool TakesOver(string value)
        {
            var isNumber = Quantity.TryParse(value, null, out var number) && values.IsOrdered;
            var code = values.CodeOfHeld(isNumber ? new Scalar(number.Amount) : value);
            if (code >= 0)
            {
                rows[code] ??= RowOfAbsent(value);
            }

            return code >= 0;
        }
    }
}
