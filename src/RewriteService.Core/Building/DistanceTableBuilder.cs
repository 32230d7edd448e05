using System.Runtime.InteropServices;
using RewriteService.Core.Collections;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Building;

/// <summary>
/// Codes one attribute's distances, keeps one for each pair, and sorts each value's row nearest first.
/// </summary>
internal sealed class DistanceTableBuilder(TableAttribute attribute)
{
    private readonly List<Pair> _pairs = [];
    private readonly Dictionary<string, int> _absentRows = new(Names.Comparer);

    public static DistanceTable[] Build(Table table, IEnumerable<ValueDistance> distances)
    {
        DistanceTableBuilder[] builders =
            [.. table.Attributes.Select(attribute => new DistanceTableBuilder(attribute))];
        foreach (var distance in distances.Concat(table.Attributes.SelectMany(DistancesInOrder)))
        {
            var attribute = table.FindAttribute(distance.Attribute)
                ?? throw new InputException(
                    $"Table '{table.Name}' has no attribute '{distance.Attribute}' to give a distance to.");
            builders[attribute.Index].Add(distance);
        }

        return Array.ConvertAll(builders, builder => builder.Finish());
    }

    public static DistanceTable Build(TableAttribute attribute, IEnumerable<ValueDistance> distances)
    {
        DistanceTableBuilder builder = new(attribute);
        foreach (var distance in distances.Concat(DistancesInOrder(attribute)))
        {
            builder.Add(distance);
        }

        return builder.Finish();
    }

    private static IEnumerable<ValueDistance> DistancesInOrder(TableAttribute attribute)
    {
        var order = attribute.Definition.EffectiveDistance == DistanceKind.Order ? attribute.Definition.Order : [];
        return
            from i in Enumerable.Range(0, order.Count)
            from j in Enumerable.Range(0, order.Count)
            let distance = Math.Abs(i - j) / (order.Count - 1.0)
            select new ValueDistance(attribute.Name, order[i], order[j], distance, DistanceSource.Order);
    }

    private void Add(ValueDistance distance)
    {
        if (distance.Distance is not (>= 0 and <= 1))
        {
            throw new InputException(
                $"The distance of '{attribute.Name}' from '{distance.From}' to '{distance.To}' is not from 0 to 1.");
        }

        var values = attribute.Values;
        var (from, to) = (values.Find(distance.From), values.Find(distance.To));
        var isComputed = attribute.Definition.EffectiveDistance is DistanceKind.Relative or DistanceKind.Tree;
        if (to < 0 || from == to || isComputed)
        {
            return;
        }

        if (from < 0)
        {
            var absent = values.Canonical(distance.From.ToString());
            _absentRows.TryAdd(absent, values.Count + _absentRows.Count);
            from = _absentRows[absent];
        }

        _pairs.Add(new Pair(from, to, distance.Distance, distance.Source));
    }

    private DistanceTable Finish()
    {
        if (_pairs.Count == 0)
        {
            return DistanceTable.Empty;
        }

        var pairs = CollectionsMarshal.AsSpan(_pairs);
        pairs.Sort((x, y) => (x.From, x.To, x.Source, x.Distance).CompareTo((y.From, y.To, y.Source, y.Distance)));
        var kept = 0;
        foreach (var pair in pairs)
        {
            if (kept == 0 || pairs[kept - 1].From != pair.From || pairs[kept - 1].To != pair.To)
            {
                pairs[kept++] = pair;
            }
        }

        CollectionsMarshal.SetCount(_pairs, kept);
        _pairs.Sort((x, y) => (x.From, x.Distance, x.To).CompareTo((y.From, y.Distance, y.To)));
        var starts = Rows.StartsOf([.. _pairs.Select(pair => pair.From)], attribute.Values.Count + _absentRows.Count);

        return new DistanceTable(
            new Rows<int>(starts, [.. _pairs.Select(pair => pair.To)]),
            [.. _pairs.Select(pair => pair.Distance)],
            [.. _pairs.Select(pair => pair.Source)],
            [.. _absentRows.OrderBy(absent => absent.Value).Select(absent => absent.Key)]);
    }

    private readonly record struct Pair(int From, int To, double Distance, DistanceSource Source);
}
