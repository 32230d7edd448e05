using System.Buffers;
using RewriteService.Core.Collections;
using RewriteService.Core.Joint;

namespace RewriteService.Core.Statistics;

/// <summary>
/// Counts the items that hold some value among several. A set must count once however many of its values are asked
/// for, so the sets are marked as bits, and those of a common value are kept as bits already.
/// </summary>
internal sealed class SetCounter
{
    private readonly Rows<int> _setsOfValue;
    private readonly int[] _itemsOfSet;
    private readonly int[] _itemsOfValue;
    private readonly ulong[]?[] _marksOfValue;

    /// <summary>The sets that may have another number of items than one.</summary>
    private readonly ulong[] _shared;

    public SetCounter(Rows<int> sets, int values, int[] itemsOfSet)
    {
        _setsOfValue = sets.Invert(values);
        _itemsOfSet = itemsOfSet;
        _itemsOfValue = new int[values];
        _marksOfValue = new ulong[values][];
        _shared = new ulong[sets.Count / 64 + 1];
        Mark([.. Enumerable.Range(0, sets.Count).Where(set => itemsOfSet[set] != 1)], _shared);
        for (var code = 0; code < values; code++)
        {
            foreach (var set in _setsOfValue[code])
            {
                _itemsOfValue[code] += itemsOfSet[set];
            }

            if (_setsOfValue[code].Length > _shared.Length)
            {
                _marksOfValue[code] = new ulong[_shared.Length];
                Mark(_setsOfValue[code], _marksOfValue[code]);
            }
        }
    }

    private SetCounter(SetCounter earlier)
    {
        _setsOfValue = earlier._setsOfValue;
        _marksOfValue = earlier._marksOfValue;
        _itemsOfSet = [.. earlier._itemsOfSet];
        _itemsOfValue = [.. earlier._itemsOfValue];
        _shared = [.. earlier._shared];
    }

    /// <summary>A copy in which some sets have so many items more.</summary>
    public SetCounter With(Rows<int> sets, (int Set, int Items)[] changes)
    {
        var changed = changes.Length == 0 ? this : new SetCounter(this);
        foreach (var (set, items) in changes)
        {
            changed._itemsOfSet[set] += items;
            Mark([set], changed._shared);
            foreach (var code in sets[set])
            {
                changed._itemsOfValue[code] += items;
            }
        }

        return changed;
    }

    public int ItemsWith(int code) => _itemsOfValue[code];

    public int ItemsWith(ReadOnlySpan<CodeRange> ranges)
    {
        if (ranges is [var only] && only.First == only.Last)
        {
            return _itemsOfValue[only.First];
        }

        var rented = ArrayPool<ulong>.Shared.Rent(_shared.Length);
        var marks = rented.AsSpan(0, _shared.Length);
        marks.Clear();
        foreach (var range in ranges)
        {
            for (var code = range.First; code <= range.Last; code++)
            {
                MarkSetsWith(code, marks);
            }
        }

        var items = ItemsIn(marks);
        ArrayPool<ulong>.Shared.Return(rented);
        return items;
    }

    public long CostOfCounting(ReadOnlySpan<CodeRange> ranges)
    {
        long reads = _shared.Length;
        foreach (var range in ranges)
        {
            reads += _setsOfValue.Starts[range.Last + 1] - _setsOfValue.Starts[range.First];
        }

        return reads;
    }

    private static void Mark(ReadOnlySpan<int> sets, Span<ulong> marks)
    {
        foreach (var set in sets)
        {
            marks[set >> 6] |= 1UL << set;
        }
    }

    private void MarkSetsWith(int code, Span<ulong> marks)
    {
        if (_marksOfValue[code] is { } ready)
        {
            Vectors.Or(marks, ready);
        }
        else
        {
            Mark(_setsOfValue[code], marks);
        }
    }

    private int ItemsIn(ReadOnlySpan<ulong> marks)
    {
        var items = 0;
        for (var i = 0; i < marks.Length; i++)
        {
            items += marks[i].Size();
            foreach (var set in (marks[i] & _shared[i]).Members())
            {
                items += _itemsOfSet[i * 64 + set] - 1;
            }
        }

        return items;
    }
}
