using System.Runtime.InteropServices;

namespace RewriteService.Core.Building;

/// <summary>
/// A streaming GROUP BY over coded items. The set holds only cell numbers; the cells themselves lie in columns.
/// </summary>
internal sealed class CellGrouper : IEqualityComparer<int>
{
    private readonly List<int>[] _columns;
    private readonly List<int> _counts = [];
    private readonly HashSet<int> _cells;

    public CellGrouper(int attributes)
    {
        _columns = [.. Enumerable.Range(0, attributes).Select(_ => new List<int>())];
        _cells = new HashSet<int>(this);
    }

    /// <summary>Returns the number of the cell.</summary>
    public int Add(ReadOnlySpan<int> entries, int count)
    {
        // The item goes in as a new cell, and comes out again if it turns out to be a known one.
        var candidate = _counts.Count;
        for (var attribute = 0; attribute < _columns.Length; attribute++)
        {
            CollectionsMarshal.SetCount(_columns[attribute], candidate + 1);
            _columns[attribute][candidate] = entries[attribute];
        }

        if (_cells.TryGetValue(candidate, out var known))
        {
            _counts[known] += count;
            return known;
        }

        _cells.Add(candidate);
        _counts.Add(count);
        return candidate;
    }

    /// <summary>Hands over the cells, and lets go of each column as it does.</summary>
    public (int[][] Entries, int[] Counts) Finish()
    {
        _cells.Clear();
        _cells.TrimExcess();
        var entries = new int[_columns.Length][];
        for (var attribute = 0; attribute < _columns.Length; attribute++)
        {
            entries[attribute] = CollectionsMarshal.AsSpan(_columns[attribute])[.._counts.Count].ToArray();
            _columns[attribute] = [];
        }

        return (entries, [.. _counts]);
    }

    public bool Equals(int x, int y)
    {
        foreach (var column in _columns)
        {
            if (column[x] != column[y])
            {
                return false;
            }
        }

        return true;
    }

    public int GetHashCode(int cell)
    {
        HashCode hash = default;
        foreach (var column in _columns)
        {
            hash.Add(column[cell]);
        }

        return hash.ToHashCode();
    }
}
