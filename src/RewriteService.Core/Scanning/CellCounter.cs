using RewriteService.Core.Collections;
using RewriteService.Core.Joint;
using RewriteService.Core.Queries;
using RewriteService.Core.Statistics;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>Counts by scanning the cells of the joint histogram.</summary>
internal sealed class CellCounter : IPointCounter
{
    private readonly Workspace _workspace;
    private readonly CellFilter _filter;
    private readonly CellScorer _scorer;
    private readonly NearestScan _nearest;
    private readonly RunningTally _products;
    private int[] _productsOfCells = [];

    public CellCounter(Workspace workspace)
    {
        _workspace = workspace;
        _filter = new CellFilter(workspace);
        _scorer = new CellScorer(workspace);
        _nearest = new NearestScan(workspace, _filter, _scorer);
        _products = new RunningTally(workspace);
    }

    private Term[] Terms => _workspace.Terms;

    private JointHistogram Joint => _workspace.Joint;

    private ref readonly Population Population => ref _workspace.Population;

    public int Count(Filter filter) => Tally(filter, measured: 0).Items;

    public Tally Tally(Filter filter)
    {
        // Only a term that admits more than was requested can add any distance.
        ulong relaxed = 0;
        for (var term = 0; term < Terms.Length; term++)
        {
            relaxed |= Terms[term].IsRelaxedBy(filter[term]) ? 1UL << term : 0;
        }

        return Tally(filter, relaxed);
    }

    public PointSet Nearest(Reach reach)
    {
        _filter.SetToLocks();
        _scorer.Prepare();
        var points = _workspace.NewPointSet();
        _nearest.Run(points, reach);
        return points;
    }

    public bool Gather(Filter filter, PointSet points, int limit)
    {
        _scorer.Prepare();
        points.StartScan();
        foreach (var (block, cells) in Matches(filter))
        {
            _scorer.Collect(block, cells, double.MaxValue, points);
            if (points.Count > limit)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The blocks that hold a match, in order. One walk must end before the next begins.</summary>
    public MatchingBlocks Matches(Filter filter)
    {
        _filter.Set(filter);
        return new MatchingBlocks(Joint, _filter);
    }

    /// <summary>Drops all that it knows of the query's table.</summary>
    public void Forget()
    {
        _filter.Forget();
        _scorer.Forget();
    }

    /// <param name="measured">The terms whose distances count.</param>
    private Tally Tally(Filter filter, ulong measured) =>
        Population.Products is null ? TallyOfItems(filter, measured) : TallyOfProducts(filter, measured);

    private Tally TallyOfItems(Filter filter, ulong measured)
    {
        var items = 0;
        var total = 0.0;
        foreach (var (block, cells) in Matches(filter))
        {
            items += Population.ItemsIn(block, cells);
            foreach (var term in measured.Members())
            {
                total += TotalDistance(Terms[term], block, cells);
            }
        }

        return new Tally(items, total);
    }

    private double TotalDistance(Term term, int block, ulong cells)
    {
        var column = Joint.Columns[term.Attribute.Index];
        var total = 0.0;
        var entries = 0;
        for (; cells != 0; entries++)
        {
            var entry = column.EntryAt(block * BlockSize + cells.Lowest());
            var alike = cells.Size() > 1 ? cells & column.CellsWith(block, entry) : cells;
            total += Population.ItemsIn(block, alike) * term.Measure.DistanceOfEntry(entry);
            cells &= ~alike;
        }

        _workspace.Meter.SpendOnScan(entries);
        return total * term.Share;
    }

    /// <summary>
    /// A product takes the least of its variants' distances, so those cannot be added up term by term.
    /// </summary>
    private Tally TallyOfProducts(Filter filter, ulong measured)
    {
        _products.Emptied();
        foreach (var (block, cells) in Matches(filter))
        {
            for (var left = cells; left != 0;)
            {
                var cell = block * BlockSize + left.Lowest();
                var alike = left;
                var distance = 0.0;
                foreach (var term in measured.Members())
                {
                    var column = Joint.Columns[Terms[term].Attribute.Index];
                    var entry = column.EntryAt(cell);
                    alike &= column.CellsWith(block, entry);
                    distance += Terms[term].Share * Terms[term].Measure.DistanceOfEntry(entry);
                }

                var variants = Population.ItemsIn(block, alike);
                _workspace.Meter.SpendOnScan(measured.Size() + variants / 16);
                Room.Ensure(ref _productsOfCells, variants);
                Population.CopyProducts(block, alike, _productsOfCells);
                _products.AddProducts(_productsOfCells.AsSpan(0, variants), distance);
                left &= ~alike;
            }
        }

        return _products.Tally;
    }
}
