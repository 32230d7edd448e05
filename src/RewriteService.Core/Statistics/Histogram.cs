using RewriteService.Core.Collections;
using RewriteService.Core.Joint;

namespace RewriteService.Core.Statistics;

/// <summary>
/// How many items carry each value of one attribute. What an item holds is an entry: the code of its one value, then
/// <see cref="MissingEntry"/>, and past that a code for each distinct set of several values.
/// </summary>
public sealed class Histogram : IEntries
{
    private readonly int[] _itemsBeforeEntry;
    private readonly SetCounter? _setCounter;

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

        _setCounter = HasSets ? new SetCounter(sets, values.Count, entryCounts[(MissingEntry + 1)..]) : null;
    }

    private Histogram(Histogram earlier, Dictionary<int, int> changes)
    {
        Values = earlier.Values;
        Sets = earlier.Sets;
        MissingEntry = earlier.MissingEntry;
        _itemsBeforeEntry = [.. earlier._itemsBeforeEntry];
        int[] entries = [.. changes.Keys.Order(), Entries];
        var sum = 0;
        for (var i = 0; i + 1 < entries.Length; i++)
        {
            sum += changes[entries[i]];
            for (var entry = entries[i] + 1; sum != 0 && entry <= entries[i + 1]; entry++)
            {
                _itemsBeforeEntry[entry] += sum;
            }
        }

        var ofSets = changes.Where(change => change.Key > MissingEntry);
        _setCounter = earlier._setCounter?.With(
            Sets, [.. ofSets.Select(change => (change.Key - MissingEntry - 1, change.Value))]);
    }

    public ValueDomain Values { get; }

    public int Items => _itemsBeforeEntry[^1];

    public int Missing => CountOfEntry(MissingEntry);

    public int MissingEntry { get; }

    public int Entries => _itemsBeforeEntry.Length - 1;

    /// <summary>Whether some item has more than one value.</summary>
    public bool HasSets => Entries > MissingEntry + 1;

    internal Rows<int> Sets { get; }

    int IEntries.Count => Entries;

    int IEntries.Missing => MissingEntry;

    bool IEntries.AreOrdered => Values.IsOrdered;

    /// <summary>The items that carry a value, alone or among others.</summary>
    public int Count(int code) => CountOfEntry(code) + (_setCounter?.ItemsWith(code) ?? 0);

    /// <summary>The items that carry a value in the range, each counted once.</summary>
    public int Count(CodeRange range) => Count([range]);

    /// <summary>
    /// The codes of an entry's values, ascending. Pass a variable: a single value is returned in place.
    /// </summary>
    public ReadOnlySpan<int> CodesOf(ref readonly int entry) =>
        entry < MissingEntry ? new ReadOnlySpan<int>(in entry)
        : entry == MissingEntry ? []
        : CodesOfSet(entry);

    int IEntries.ItemsWith(int entry) => CountOfEntry(entry);

    ReadOnlySpan<int> IEntries.CodesOfSet(int entry) => CodesOfSet(entry);

    /// <summary>The codes of an entry past <see cref="MissingEntry"/>, ascending.</summary>
    internal ReadOnlySpan<int> CodesOfSet(int entry) => Sets[entry - MissingEntry - 1];

    /// <summary>A copy in which some entries have so many items more.</summary>
    internal Histogram With(Dictionary<int, int> changes) => new(this, changes);

    internal int CountOfEntry(int entry) => _itemsBeforeEntry[entry + 1] - _itemsBeforeEntry[entry];

    /// <summary>How many reads of an array it takes at most to count a selection.</summary>
    internal long CostOfCounting(Selection selection) =>
        selection.Ranges.Length + (_setCounter?.CostOfCounting(selection.Ranges) ?? 0);

    internal int Count(Selection selection) =>
        selection.IsInverted
            ? Items - Count(selection.Ranges)
            : Count(selection.Ranges) + (selection.AdmitsMissing ? Missing : 0);

    private int Count(ReadOnlySpan<CodeRange> ranges)
    {
        var count = 0;
        foreach (var range in ranges)
        {
            count += _itemsBeforeEntry[range.Last + 1] - _itemsBeforeEntry[range.First];
        }

        return count + (_setCounter?.ItemsWith(ranges) ?? 0);
    }
}
