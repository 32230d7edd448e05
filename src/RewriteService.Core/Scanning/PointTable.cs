using System.Runtime.CompilerServices;
using RewriteService.Core.Collections;

namespace RewriteService.Core.Scanning;

internal struct Point
{
    public double Key;
    public uint Hash;
    public int Gain;

    /// <summary>The most that any one scan has found of the point, and what the present scan has.</summary>
    public Holding Known;
    public Holding InScan;
}

/// <summary>Numbers points as they come, finds them again by their position, and puts them in order.</summary>
internal sealed class PointTable
{
    private const int FirstCapacity = 256;

    private Point[] _points = [];
    private int[] _positions = [];

    /// <summary>An open-addressed hash table of point numbers plus one.</summary>
    private int[] _slots = [];
    private int _capacity;
    private int _width;

    // Room to sort in.
    private double[] _sortKeys = [];
    private int[] _sortOrder = [];
    private Point[] _sparePoints = [];
    private int[] _sparePositions = [];

    public int Count { get; private set; }

    public ref Point this[int point] => ref _points[point];

    public ReadOnlySpan<int> Position(int point) => _positions.AsSpan(point * _width, _width);

    public void Clear(int terms)
    {
        _width = terms;
        Count = 0;
        MakeRoom(FirstCapacity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Point FindOrAdd(ReadOnlySpan<int> position, double key)
    {
        if (Count == _capacity)
        {
            MakeRoom(2 * _capacity);
        }

        var hash = 0u;
        foreach (var entry in position)
        {
            hash = (hash + (uint)entry) * 0x9E3779B1;
            hash ^= hash >> 15;
        }

        var mask = 2 * _capacity - 1;
        var slot = (int)hash & mask;
        for (; _slots[slot] != 0; slot = (slot + 1) & mask)
        {
            var known = _slots[slot] - 1;
            if (_points[known].Hash == hash && position.SequenceEqual(Position(known)))
            {
                return ref _points[known];
            }
        }

        position.CopyTo(_positions.AsSpan(Count * _width));
        _points[Count] = new Point { Key = key, Hash = hash, Known = Holding.Nothing, InScan = Holding.Nothing };
        Count++;
        _slots[slot] = Count;
        return ref _points[Count - 1];
    }

    /// <summary>
    /// The points' numbers by key. Equal keys go by position, so that the order of a scan does not matter.
    /// </summary>
    public Span<int> NearestFirst()
    {
        var keys = _sortKeys.AsSpan(0, Count);
        var order = _sortOrder.AsSpan(0, Count);
        for (var point = 0; point < keys.Length; point++)
        {
            keys[point] = _points[point].Key;
            order[point] = point;
        }

        keys.Sort(order);
        for (int start = 0, end = 1; end <= keys.Length; end++)
        {
            if (end == keys.Length || keys[end] != keys[start])
            {
                if (end - start > 1)
                {
                    order[start..end].Sort(ByPosition);
                }

                start = end;
            }
        }

        return order;
    }

    /// <summary>Keeps only some points, numbered anew in that order.</summary>
    public void Keep(ReadOnlySpan<int> points)
    {
        for (var kept = 0; kept < points.Length; kept++)
        {
            _sparePoints[kept] = _points[points[kept]];
            Position(points[kept]).CopyTo(_sparePositions.AsSpan(kept * _width));
        }

        (_points, _sparePoints) = (_sparePoints, _points);
        (_positions, _sparePositions) = (_sparePositions, _positions);
        KeepFirst(points.Length);
    }

    public void KeepFirst(int count)
    {
        Count = count;
        var slots = _slots.AsSpan(0, 2 * _capacity);
        slots.Clear();
        for (var point = 0; point < count; point++)
        {
            var slot = (int)_points[point].Hash & (slots.Length - 1);
            while (slots[slot] != 0)
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            slots[slot] = point + 1;
        }
    }

    private Comparison<int> ByPosition => field ??= (left, right) => Position(left).SequenceCompareTo(Position(right));

    private void MakeRoom(int capacity)
    {
        _capacity = capacity;
        Room.Ensure(ref _points, capacity);
        Room.Ensure(ref _sparePoints, capacity);
        Room.Ensure(ref _positions, capacity * _width);
        Room.Ensure(ref _sparePositions, capacity * _width);
        Room.Ensure(ref _slots, 2 * capacity);
        Room.Ensure(ref _sortOrder, capacity);
        Room.Ensure(ref _sortKeys, capacity);
        KeepFirst(Count);
    }
}
