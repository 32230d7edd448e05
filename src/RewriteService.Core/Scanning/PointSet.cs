namespace RewriteService.Core.Scanning;

/// <summary>
/// Cells as a query sees them. A point is all the cells that agree on the query's unlocked terms; its position gives,
/// for each term, their entry or <see cref="AsAsked"/>. No filter that the algorithms make can split a point.
/// </summary>
internal sealed class PointSet
{
    /// <summary>In a position, stands for any value that the term asks for.</summary>
    public const int AsAsked = -1;

    private const int FirstCapacity = 256;
    private const int NoLink = -1;
    private const int NotListed = -1;

    private readonly Population _population;
    private readonly Scratch _scratch;
    private readonly WorkMeter _meter;
    private readonly int _width;
    private Point[] _points = [];
    private int[] _positions = [];

    /// <summary>Where products are counted, the cells of each point, as a chain. Items need only their number.</summary>
    private Link[] _links = [];
    private int[] _products = [];
    private int _productCount;

    /// <summary>An open-addressed hash table of point numbers plus one.</summary>
    private int[] _slots = [];
    private int _capacity;
    private long _itemsAdded;
    private int _additionsAtTrim;
    private int _linksAtTrim;
    private double _radius = double.PositiveInfinity;

    // Room for a trim to sort in.
    private double[] _sortKeys = [];
    private int[] _sortOrder = [];
    private Point[] _sparePoints = [];
    private int[] _sparePositions = [];

    public PointSet(int terms, Population population, Scratch scratch, WorkMeter meter)
    {
        _width = terms;
        _population = population;
        _scratch = scratch;
        _meter = meter;
        Grow(FirstCapacity);
    }

    public int Count { get; private set; }

    /// <summary>How often <see cref="Add"/> has added something.</summary>
    public int Additions { get; private set; }

    /// <summary>What a trim costs, in additions.</summary>
    public int CostOfTrim => Math.Max(Count, _linksAtTrim);

    private RunningTally Nearer => field ??= NewTally();

    /// <summary>What a point that was kept by the last trim adds to those before it: its items, or its new products.</summary>
    public int Gain(int point) => _points[point].Gain;

    public ReadOnlySpan<int> Position(int point) => _positions.AsSpan(point * _width, _width);

    public RunningTally NewTally() => new(_population, _scratch);

    /// <summary>Adds what a point holds to a tally.</summary>
    public void AddTo(RunningTally tally, int point, double distance)
    {
        if (!tally.CountsProducts)
        {
            tally.AddItems(_points[point].Known.Items, distance);
            return;
        }

        ref var known = ref _points[point].Known;
        if (known.FirstProduct == NotListed)
        {
            ListProducts(ref known);
        }

        _meter.SpendOnScan(known.Items / 16);
        tally.AddProducts(_products.AsSpan(known.FirstProduct, known.Items), distance);
    }

    /// <summary>How many of the first points it takes to hold k; all of them if they hold fewer.</summary>
    public int PointsToHold(int k)
    {
        var count = 0;
        for (long held = 0; count < Count && held < k; count++)
        {
            held += Gain(count);
        }

        return count;
    }

    /// <summary>Adds some cells of a block, which all lie at one position.</summary>
    public void Add(ReadOnlySpan<int> position, double key, int block, ulong cells)
    {
        var items = _population.ItemsIn(block, cells);
        if (items == 0)
        {
            return;
        }

        var number = FindOrAdd(position, key);
        ref var point = ref _points[number];
        if (_population.Products is not null)
        {
            _scratch.Grow(ref _links, Additions + 1);
            _links[Additions] = new Link(block, point.InScan.LastLink, cells, items);
        }

        point.InScan = new Holding(point.InScan.Items + items, Additions, point.InScan.Links + 1);
        if (point.InScan.Items > point.Known.Items)
        {
            point.Known = point.InScan;
        }

        Additions++;
        _itemsAdded += items;
    }

    /// <summary>False if the points are surely too few for the reach, so that sorting them would be wasted.</summary>
    public bool MayMeet(Reach reach) => reach.IsMet(Count, Math.Min(_itemsAdded, (long)Count * reach.K));

    /// <summary>From here on a point's cells are taken afresh, so that meeting them again does not double them.</summary>
    public void StartScan()
    {
        foreach (ref var point in _points.AsSpan(0, Count))
        {
            point.InScan = Holding.Nothing;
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
    /// Sorts the points nearest first, and drops those past the reach and those whose products all have a nearer
    /// variant. Returns the last key kept, or infinity if the reach is not met yet. Counts only grow during a scan, so
    /// what is dropped once could never have been needed.
    /// </summary>
    public double Trim(Reach reach)
    {
        if (Additions == _additionsAtTrim)
        {
            return _radius;
        }

        _additionsAtTrim = Additions;
        _linksAtTrim = 0;
        _meter.Spend(Count);
        var countsProducts = _population.Products is not null;
        if (countsProducts)
        {
            Nearer.Clear();
        }

        var kept = 0;
        long cappedGain = 0;
        foreach (var number in Sort())
        {
            var point = _points[number];
            point.Gain = countsProducts ? NewProductsOf(number) : point.Known.Items;
            if (point.Gain > 0)
            {
                _sparePoints[kept] = point;
                Position(number).CopyTo(_sparePositions.AsSpan(kept * _width));
                kept++;
                cappedGain += Math.Min(point.Gain, reach.K);
            }

            if (reach.IsMet(kept, cappedGain))
            {
                break;
            }
        }

        (_points, _sparePoints) = (_sparePoints, _points);
        (_positions, _sparePositions) = (_sparePositions, _positions);
        Count = kept;
        Rehash();
        _radius = reach.IsMet(kept, cappedGain) ? _points[kept - 1].Key : double.PositiveInfinity;
        return _radius;
    }

    /// <summary>A search tallies the same few points again and again, so their products are laid out in a row.</summary>
    private void ListProducts(ref Holding holding)
    {
        _scratch.Grow(ref _products, _productCount + holding.Items);
        holding = holding with { FirstProduct = _productCount };
        for (var link = holding.LastLink; link != NoLink; link = _links[link].Previous)
        {
            _population.CopyProducts(_links[link].Block, _links[link].Cells, _products.AsSpan(_productCount));
            _productCount += _links[link].Items;
        }
    }

    private int NewProductsOf(int point)
    {
        var before = Nearer.Tally.Items;
        AddTo(Nearer, point, 0);
        _linksAtTrim += _points[point].Known.Links;
        return Nearer.Tally.Items - before;
    }

    private int FindOrAdd(ReadOnlySpan<int> position, double key)
    {
        if (Count == _capacity)
        {
            Grow(2 * _capacity);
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
                return known;
            }
        }

        position.CopyTo(_positions.AsSpan(Count * _width));
        _points[Count] = new Point { Key = key, Hash = hash, Known = Holding.Nothing, InScan = Holding.Nothing };
        Count++;
        _slots[slot] = Count;
        return Count - 1;
    }

    private Span<int> Sort()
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
        _capacity = capacity;
        _scratch.Grow(ref _points, capacity);
        _scratch.Grow(ref _positions, capacity * _width);
        _sparePoints = _scratch.Rent<Point>(capacity);
        _sparePositions = _scratch.Rent<int>(capacity * _width);
        _slots = _scratch.Rent<int>(2 * capacity);
        _sortOrder = _scratch.Rent<int>(capacity);
        _sortKeys = _scratch.Rent<double>(capacity);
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

    private readonly record struct Link(int Block, int Previous, ulong Cells, int Items);

    private readonly record struct Holding(int Items, int LastLink, int Links, int FirstProduct = NotListed)
    {
        public static Holding Nothing => new(0, NoLink, 0);
    }

    private struct Point
    {
        public double Key;
        public uint Hash;
        public int Gain;

        /// <summary>The most that any one scan has found of the point, and what the present scan has.</summary>
        public Holding Known;
        public Holding InScan;
    }
}
