using RewriteService.Core.Building;
using RewriteService.Core.Collections;
using RewriteService.Core.Joint;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Live;

/// <summary>Keeps one attribute's values, counts and column in step with the items that come and go.</summary>
internal sealed class AttributeEditor(TableAttribute attribute, Column column)
{
    /// <summary>The sets of the build are sorted. Those written since follow them, and are looked up here.</summary>
    private readonly Dictionary<int[], int> _addedSets = new(CodeSetComparer.Instance);
    private readonly int _builtSets = attribute.Histogram.Sets.Count;
    private readonly Dictionary<int, int> _countChanges = [];

    /// <summary>Knows every value that has been learned, and has the counts of the last view.</summary>
    public TableAttribute Attribute { get; private set; } = attribute;

    public Column Column { get; private set; } = column;

    private Histogram Histogram => Attribute.Histogram;

    /// <summary>
    /// Gives an entry to all that some items hold. Returns each old code's new one, or null if nothing was new.
    /// </summary>
    public int[]? Learn(List<IReadOnlyList<Scalar>> held, int cells)
    {
        var old = Histogram;
        var grown = DomainGrowth.With(Attribute, held.SelectMany(values => values));
        var values = grown?.Values ?? old.Values;
        var sets = grown is { Renumbers: true } ? Renumbered(old.Sets, grown.Codes) : old.Sets;
        int[][] newSets =
            [.. held.Select(one => CodesOf(values, one)).Where(set => set.Length > 1 && TryAddSet(sets, set))];
        if (grown is null && newSets.Length == 0)
        {
            return null;
        }

        var codes = grown?.Codes ?? [.. Enumerable.Range(0, values.Count)];
        int[] entries = [.. codes, .. Enumerable.Range(values.Count, 1 + old.Sets.Count)];
        sets = sets.Followed(by: newSets);
        var counts = new int[values.Count + 1 + sets.Count];
        for (var entry = 0; entry < entries.Length; entry++)
        {
            counts[entries[entry]] = old.CountOfEntry(entry);
        }

        var histogram = new Histogram(values, sets, counts);
        var distances = grown is null ? Attribute.Distances : DistancesFor(histogram, codes);
        Attribute = new TableAttribute(Attribute.Index, Attribute.Definition, histogram, distances);
        Column = Column.Recoded(histogram, entries, cells);
        return codes;
    }

    /// <summary>Its values must have been learned.</summary>
    public int EntryOf(CatalogItem item) => CodesOf(Attribute.Values, item.Values[Attribute.Index]) switch
    {
        [] => Histogram.MissingEntry,
        [var only] => only,
        var set => Histogram.MissingEntry + 1 + FindSet(Histogram.Sets, set),
    };

    public Scalar[] ValuesOf(int entry) => Array.ConvertAll(Histogram.CodesOf(in entry).ToArray(), code =>
        Attribute.Values.IsOrdered ? Attribute.Values[code] : Attribute.Values.Spellings(code)[0]);

    public void Append(int cell, int entry)
    {
        Column.Append(cell, entry);
        Count(entry, 1);
    }

    public void Remove(int cell) => Count(Column.EntryAt(cell), -1);

    public void MakeRoom(int cells, int room) => Column = Column.WithRoom(Histogram, cells, room);

    public TableAttribute Publish()
    {
        if (_countChanges.Count > 0)
        {
            Attribute = new TableAttribute(
                Attribute.Index, Attribute.Definition, Histogram.With(_countChanges), Attribute.Distances);
            _countChanges.Clear();
        }

        return Attribute;
    }

    private static int[] CodesOf(ValueDomain domain, IReadOnlyList<Scalar> values) => values is [var only]
        ? domain.CodeOfHeld(only) is >= 0 and var code ? [code] : []
        : [.. values.Select(domain.CodeOfHeld).Where(code => code >= 0).Distinct().Order()];

    private void Count(int entry, int change)
    {
        var sum = _countChanges.GetValueOrDefault(entry) + change;
        if (sum == 0)
        {
            _countChanges.Remove(entry);
        }
        else
        {
            _countChanges[entry] = sum;
        }
    }

    private bool TryAddSet(Rows<int> sets, int[] set) =>
        FindSet(sets, set) < 0 && _addedSets.TryAdd(set, _builtSets + _addedSets.Count);

    private int FindSet(Rows<int> sets, int[] set)
    {
        int low = 0, high = _builtSets - 1;
        while (low <= high)
        {
            var middle = (low + high) >>> 1;
            var order = sets[middle].SequenceCompareTo(set);
            if (order == 0)
            {
                return middle;
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return _addedSets.GetValueOrDefault(set, -1);
    }

    private Rows<int> Renumbered(Rows<int> sets, int[] codes)
    {
        var renumbered = new Rows<int>(sets.Starts, Array.ConvertAll(sets.Items, code => codes[code]));
        _addedSets.Clear();
        for (var set = _builtSets; set < renumbered.Count; set++)
        {
            _addedSets.Add(renumbered[set].ToArray(), set);
        }

        return renumbered;
    }

    /// <summary>A declared order places a new value at once. Any other is at distance 1 until the next build.</summary>
    private DistanceTable DistancesFor(Histogram histogram, int[] codes)
    {
        if (Attribute.Definition.EffectiveDistance != DistanceKind.Order)
        {
            return Attribute.Distances.Recoded(codes, histogram.Values);
        }

        var bare = new TableAttribute(Attribute.Index, Attribute.Definition, histogram, DistanceTable.Empty);
        return DistanceTableBuilder.Build(bare, Attribute.StoredDistances());
    }
}
