namespace RewriteService.Core.Scanning;

/// <summary>
/// Cells as a query sees them. A point is all the cells that agree on the query's unlocked terms; its position gives,
/// for each term, their entry or <see cref="AsAsked"/>. No filter that the algorithms make can split a point.
/// </summary>
internal sealed class PointSet(Workspace workspace)
{
    /// <summary>In a position, stands for any value that the term asks for.</summary>
    public const int AsAsked = -1;

    private readonly PointTable _points = new();
    private readonly PointProducts _products = new(workspace);

    /// <summary>The products that a trim has passed.</summary>
    private readonly RunningTally _nearer = new(workspace);
    private long _itemsAdded;
    private int _additionsAtTrim;
    private int _linksAtTrim;
    private double _radius;

    public int Count => _points.Count;

    /// <summary>How often <see cref="Add"/> has added something.</summary>
    public int Additions { get; private set; }

    /// <summary>What a trim costs, in additions.</summary>
    public int CostOfTrim => Math.Max(Count, _linksAtTrim);

    private bool CountsProducts => workspace.Population.Products is not null;

    public PointSet Emptied()
    {
        _points.Clear(workspace.Terms.Length);
        _products.Clear();
        _itemsAdded = 0;
        _additionsAtTrim = 0;
        _linksAtTrim = 0;
        _radius = double.PositiveInfinity;
        Additions = 0;
        return this;
    }

    /// <summary>What a point that the last trim kept adds to those before it: its items, or its new products.</summary>
    public int Gain(int point) => _points[point].Gain;

    public ReadOnlySpan<int> Position(int point) => _points.Position(point);

    /// <summary>Adds what a point holds to a tally.</summary>
    public void AddTo(RunningTally tally, int point, double distance)
    {
        ref var known = ref _points[point].Known;
        if (CountsProducts)
        {
            workspace.Meter.SpendOnScan(known.Items / 16);
            tally.AddProducts(_products.Of(ref known), distance);
        }
        else
        {
            tally.AddItems(known.Items, distance);
        }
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
        var items = workspace.Population.ItemsIn(block, cells);
        if (items == 0)
        {
            return;
        }

        ref var point = ref _points.FindOrAdd(position, key);
        var before = point.InScan;
        var lastLink = CountsProducts ? _products.Chain(before.LastLink, block, cells, items) : Holding.None;
        var after = new Holding(before.Items + items, before.Links + 1, lastLink);
        point.InScan = after;
        if (after.Items > point.Known.Items)
        {
            point.Known = after;
        }

        Additions++;
        _itemsAdded += items;
    }

    /// <summary>False if the points are surely too few for the reach, so that sorting them would be wasted.</summary>
    public bool MayMeet(Reach reach) => reach.IsMet(Count, Math.Min(_itemsAdded, (long)Count * reach.K));

    /// <summary>
    /// From here on a point's cells are taken afresh, so that meeting them again does not double them.
    /// </summary>
    public void StartScan()
    {
        for (var point = 0; point < Count; point++)
        {
            _points[point].InScan = Holding.Nothing;
        }
    }

    public void Truncate(int count)
    {
        if (count < Count)
        {
            _points.KeepFirst(count);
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
        _nearer.Emptied();
        workspace.Meter.Spend(Count);

        var order = _points.NearestFirst();
        var kept = 0;
        long cappedGain = 0;
        for (var next = 0; next < order.Length && !reach.IsMet(kept, cappedGain); next++)
        {
            ref var point = ref _points[order[next]];
            point.Gain = CountsProducts ? NewProductsOf(order[next]) : point.Known.Items;
            if (point.Gain > 0)
            {
                order[kept++] = order[next];
                cappedGain += Math.Min(point.Gain, reach.K);
            }
        }

        _points.Keep(order[..kept]);
        _radius = reach.IsMet(kept, cappedGain) ? _points[kept - 1].Key : double.PositiveInfinity;
        return _radius;
    }

    private int NewProductsOf(int point)
    {
        var before = _nearer.Tally.Items;
        AddTo(_nearer, point, 0);
        _linksAtTrim += _points[point].Known.Links;
        return _nearer.Tally.Items - before;
    }
}
