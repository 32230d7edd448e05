using System.Buffers;

namespace RewriteService.Core.Statistics;

/// <summary>
/// How many items carry each value of one attribute. What an item holds is an entry: the code of its one value, then
/// <see cref="MissingEntry"/>, and past that a code for each distinct set of several values.
/// </summary>
public sealed class Histogram
{
    private readonly int[] _itemsBeforeEntry;
    private readonly Rows<int> _setsOfValue;

    internal Histogram(ValueDomain values, Rows<int> sets, int[] entryCounts)
    {
        Values = values;
        Sets = sets;
        MissingEntry = values.Count;
        _itemsBeforeEntry = new int[entryCounts.Length + 1];
        for (var entry = 0; entry < entryCounts.Length; entry++)
        {
            _itemsBeforeEntry[entry + 1] = _itemsBeforeEntry[entry] + entryCounts[entry];
        }

        _setsOfValue = HasSets ? Invert(sets, values.Count) : Rows<int>.Empty;
    }

    public ValueDomain Values { get; }

    public int Items => _itemsBeforeEntry[^1];

    public int Missing => CountOfEntry(MissingEntry);

    public int MissingEntry { get; }

    public int Entries => _itemsBeforeEntry.Length - 1;

    /// <summary>Whether some item has more than one value.</summary>
    public bool HasSets => Entries > MissingEntry + 1;

    internal Rows<int> Sets { get; }

    /// <summary>The items that carry a value, alone or among others.</summary>
    public int Count(int code)
    {
        var count = CountOfEntry(code);
        foreach (var set in HasSets ? _setsOfValue[code] : [])
        {
            count += CountOfEntry(MissingEntry + 1 + set);
        }

        return count;
    }

    /// <summary>The items that carry a value in the range, each counted once.</summary>
    public int Count(CodeRange range) => Count([range]);

    /// <summary>The codes of an entry's values, ascending. Pass a variable: a single value is returned in place.</summary>
    public ReadOnlySpan<int> CodesOf(ref readonly int entry) =>
        entry < MissingEntry ? new ReadOnlySpan<int>(in entry)
        : entry == MissingEntry ? []
        : Sets[entry - MissingEntry - 1];

    internal int CountOfEntry(int entry) => _itemsBeforeEntry[entry + 1] - _itemsBeforeEntry[entry];

    internal int Count(Selection selection) => selection.IsInverted ? Items - Count(selection.Ranges) : Count(selection.Ranges);

    private int Count(ReadOnlySpan<CodeRange> ranges)
    {
        var count = 0;
        foreach (var range in ranges)
        {
            count += _itemsBeforeEntry[range.Last + 1] - _itemsBeforeEntry[range.First];
        }

        return HasSets ? count + CountInSets(ranges) : count;
    }

    private int CountInSets(ReadOnlySpan<CodeRange> ranges)
    {
        var words = Sets.Count / 64 + 1;
        var seen = ArrayPool<ulong>.Shared.Rent(words);
        Array.Clear(seen, 0, words);
        var count = 0;
        foreach (var range in ranges)
        {
            foreach (var set in _setsOfValue.Items.AsSpan(_setsOfValue.Starts[range.First].._setsOfValue.Starts[range.Last + 1]))
            {
                if ((seen[set >> 6] >> set & 1) == 0)
                {
                    seen[set >> 6] |= 1UL << set;
                    count += CountOfEntry(MissingEntry + 1 + set);
                }
            }
        }

        ArrayPool<ulong>.Shared.Return(seen);
        return count;
    }

    private static Rows<int> Invert(Rows<int> sets, int values)
    {
        var starts = new int[values + 1];
        foreach (var code in sets.Items)
        {
            starts[code + 1]++;
        }

        for (var code = 0; code < values; code++)
        {
            starts[code + 1] += starts[code];
        }

        var next = starts[..^1];
        var items = new int[sets.Items.Length];
        for (var set = 0; set < sets.Count; set++)
        {
            foreach (var code in sets[set])
            {
                items[next[code]++] = set;
            }
        }

        return new Rows<int>(starts, items);
    }
}
