using RewriteService.Core.Collections;
using RewriteService.Core.Joint;
using RewriteService.Core.Queries;
using RewriteService.Core.Statistics;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>Counts by scanning the cells of the joint histogram.</summary>
internal sealed class CellCounter(JointHistogram joint, Term[] terms, Population population, Scratch scratch, WorkMeter meter)
    : IPointCounter
{
    private readonly CellFilter _filter = new(joint, terms, scratch, meter);

    private int[] _productsOfCells = [];

    private CellScorer Scorer => field ??= new CellScorer(joint, terms, scratch, meter);

    private RunningTally Products => field ??= new RunningTally(population, scratch);

    public int Count(Filter filter) => Tally(filter, measured: 0).Items;

    public Tally Tally(Filter filter)
    {
        // Only a term that admits more than was requested can add any distance.
        ulong relaxed = 0;
        for (var term = 0; term < terms.Length; term++)
        {
            relaxed |= terms[term].IsRelaxedBy(filter[term]) ? 1UL << term : 0;
        }

        return Tally(filter, relaxed);
    }

    public PointSet Nearest(Reach reach)
    {
        _filter.SetToLocks();
        var points = new PointSet(terms.Length, population, scratch, meter);
        new NearestScan(joint, _filter, Scorer, points, reach, scratch, meter).Run();
        return points;
    }

    public bool Gather(Filter filter, PointSet points, int limit)
    {
        points.StartScan();
        foreach (var (block, cells) in Matches(filter))
        {
            Scorer.Collect(block, cells, double.MaxValue, points);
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
        return new MatchingBlocks(joint, _filter);
    }

    /// <param name="measured">The terms whose distances count.</param>
    private Tally Tally(Filter filter, ulong measured) =>
        population.Products is null ? TallyOfItems(filter, measured) : TallyOfProducts(filter, measured);

    private Tally TallyOfItems(Filter filter, ulong measured)
    {
        var items = 0;
        var total = 0.0;
        foreach (var (block, cells) in Matches(filter))
        {
            items += population.ItemsIn(block, cells);
            foreach (var term in measured.Members())
            {
                total += TotalDistance(terms[term], block, cells);
            }
        }

        return new Tally(items, total);
    }

    private double TotalDistance(Term term, int block, ulong cells)
    {
        var column = joint.Columns[term.Attribute.Index];
        var total = 0.0;
        var entries = 0;
        for (; cells != 0; entries++)
        {
            var entry = column.EntryAt(block * BlockSize + cells.Lowest());
            var alike = cells.Size() > 1 ? cells & column.CellsWith(block, entry) : cells;
            total += population.ItemsIn(block, alike) * term.Measure.DistanceOfEntry(entry);
            cells &= ~alike;
        }

        meter.SpendOnScan(entries);
        return total * term.Share;
    }

    /// <summary>A product takes the least of its variants' distances, so those cannot be added up term by term.</summary>
    private Tally TallyOfProducts(Filter filter, ulong measured)
    {
        Products.Clear();
        foreach (var (block, cells) in Matches(filter))
        {
            for (var left = cells; left != 0;)
            {
                var cell = block * BlockSize + left.Lowest();
                var alike = left;
                var distance = 0.0;
                foreach (var term in measured.Members())
                {
                    var column = joint.Columns[terms[term].Attribute.Index];
                    var entry = column.EntryAt(cell);
                    alike &= column.CellsWith(block, entry);
                    distance += terms[term].Share * terms[term].Measure.DistanceOfEntry(entry);
                }

                var variants = population.ItemsIn(block, alike);
                meter.SpendOnScan(measured.Size() + variants / 16);
                scratch.Grow(ref _productsOfCells, variants);
                population.CopyProducts(block, alike, _productsOfCells);
                Products.AddProducts(_productsOfCells.AsSpan(0, variants), distance);
                left &= ~alike;
            }
        }

        return Products.Tally;
    }
}
