using System.Runtime.CompilerServices;

namespace RewriteService.Core.Scanning;

/// <summary>How far a search for the nearest points goes: to k items, and on until either kind of spare is reached.</summary>
/// <param name="Points">Enough points.</param>
/// <param name="Items">Enough items, where no one point counts for more than k.</param>
internal readonly record struct Reach(int K, int Points = 0, int Items = 0)
{
    public bool IsMet(int points, long cappedItems) => cappedItems >= K && (points >= Points || cappedItems >= Items);
}

/// <summary>
/// Cells as a query sees them. A point is all the cells that agree on the query's unlocked terms; its position gives, for
/// each term, their entry or <see cref="Requested"/>. No filter that the algorithms make can split a point.
/// </summary>
internal sealed class PointSet
{
    public const int Requested = -1;

    private const int FirstCapacity = 256;

    private readonly Scratch _scratch;
    private readonly int _width;
    private Point[] _points = [];
    private int[] _positions = [];

    /// <summary>An open-addressed hash table of point numbers plus one.</summary>
    private int[] _slots = [];
    private int _capacity;
    private long _itemsAdded;
    private int _additionsAtTrim;
    private double _radius = double.PositiveInfinity;

    // Room for a trim to sort in.
    private double[] _sortKeys = [];
    private int[] _sortOrder = [];
    private Point[] _sparePoints = [];
    private int[] _sparePositions = [];

    public PointSet(int terms, Scratch scratch)
    {
        (_scratch, _width) = (scratch, terms);
        Grow(FirstCapacity);
    }

    public int Count { get; private set; }

    /// <summary>How often <see cref="Add"/> has been called.</summary>
    public int Additions { get; private set; }

    public int Items(int point) => _points[point].Items;

    public ReadOnlySpan<int> Position(int point) => _positions.AsSpan(point * _width, _width);

    /// <summary>How many of the first points it takes to hold k items; all of them if they hold fewer.</summary>
    public int PointsToHold(int k)
    {
        var count = 0;
        for (var items = 0; count < Count && items < k; count++)
        {
            items += Items(count);
        }

        return count;
    }

    /// <summary>Where to write the position that <see cref="Add"/> will take. It starts out as requested on every term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> NextPosition()
    {
        if (Count == _capacity)
        {
            Grow(2 * _capacity);
        }

        var position = _positions.AsSpan(Count * _width, _width);
        for (var term = 0; term < position.Length; term++)
        {
            position[term] = Requested;
        }

        return position;
    }

    public void Add(double key, int items)
    {
        Additions++;
        _itemsAdded += items;
        var position = Position(Count);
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
                _points[known].Items = Math.Max(_points[known].Items, _points[known].ItemsInScan += items);
                return;
            }
        }

        _points[Count] = new Point { Key = key, Items = items, ItemsInScan = items, Hash = hash };
        _slots[slot] = ++Count;
    }

    /// <summary>False if the points are surely too few for the reach, so that sorting them would be wasted.</summary>
    public bool MayMeet(Reach reach) => reach.IsMet(Count, Math.Min(_itemsAdded, (long)Count * reach.K));

    /// <summary>From here on a point's items are counted afresh, so that meeting its cells again does not double them.</summary>
    public void StartScan()
    {
        foreach (ref var point in _points.AsSpan(0, Count))
        {
            point.ItemsInScan = 0;
        }
    }

    public void Truncate(int count)
    {
        if (count < Count)
        {
            Count = count;
            Rehash();
        }
    }

    /// <summary>
    /// Sorts the points nearest first, and drops those past the reach. Returns the last key kept, or infinity if the reach
    /// is not met yet. Counts only grow during a scan, so a point that is dropped once could never have been needed.
    /// </summary>
    public double Trim(Reach reach)
    {
        if (Additions == _additionsAtTrim)
        {
            return _radius;
        }

        _additionsAtTrim = Additions;
        var order = Sort();
        var (kept, cappedItems, isMet) = (0, 0, false);
        while (kept < order.Length && !isMet)
        {
            var point = _sparePoints[kept] = _points[order[kept]];
            Position(order[kept]).CopyTo(_sparePositions.AsSpan(kept++ * _width));
            cappedItems += Math.Min(point.Items, reach.K);
            isMet = reach.IsMet(kept, cappedItems);
        }

        (_points, _sparePoints, _positions, _sparePositions, Count) = (_sparePoints, _points, _sparePositions, _positions, kept);
        Rehash();
        return _radius = isMet ? _points[kept - 1].Key : double.PositiveInfinity;
    }

    private Span<int> Sort()
    {
        var keys = _sortKeys.AsSpan(0, Count);
        var order = _sortOrder.AsSpan(0, Count);
        for (var point = 0; point < keys.Length; point++)
        {
            (keys[point], order[point]) = (_points[point].Key, point);
        }

        keys.Sort(order);
        for (int start = 0, end = 1; end <= keys.Length; end++)
        {
            if (end == keys.Length || keys[end] != keys[start])
            {
                // Equal keys go by position, so that the answer does not depend on the order of the scan.
                if (end - start > 1)
                {
                    order[start..end].Sort((left, right) => Position(left).SequenceCompareTo(Position(right)));
                }

                start = end;
            }
        }

        return order;
    }

    private void Grow(int capacity)
    {
        var (points, positions) = (_points, _positions);
        _capacity = capacity;
        (_points, _sparePoints) = (_scratch.Rent<Point>(capacity), _scratch.Rent<Point>(capacity));
        (_positions, _sparePositions) = (_scratch.Rent<int>(capacity * _width), _scratch.Rent<int>(capacity * _width));
        (_slots, _sortOrder, _sortKeys) = (_scratch.Rent<int>(2 * capacity), _scratch.Rent<int>(capacity), _scratch.Rent<double>(capacity));
        points.AsSpan(0, Count).CopyTo(_points);
        positions.AsSpan(0, Count * _width).CopyTo(_positions);
        Rehash();
    }

    private void Rehash()
    {
        var slots = _slots.AsSpan(0, 2 * _capacity);
        slots.Clear();
        for (var point = 0; point < Count; point++)
        {
            var slot = (int)_points[point].Hash & (slots.Length - 1);
            while (slots[slot] != 0)
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            slots[slot] = point + 1;
        }
    }

    private struct Point
    {
        public double Key;
        public int Items;
        public int ItemsInScan;
        public uint Hash;
    }
}
