using System.Numerics;
using System.Runtime.CompilerServices;
using RewriteService.Core.Joint;
using RewriteService.Core.Queries;
using RewriteService.Core.Statistics;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>The questions that one rewrite puts to the joint histogram. A filter is a selection for each term.</summary>
internal sealed class Scanner(JointHistogram joint, Term[] terms, Scratch scratch, CancellationToken cancellation)
{
    private readonly CellFilter _filter = new(joint, terms, scratch);
    private CellScorer? _scorer;

    private CellScorer Scorer => _scorer ??= new CellScorer(joint, terms, scratch);

    /// <summary>What the scans have cost so far, in blocks read or the like of it. It is the same on every machine.</summary>
    public long Work => _filter.Work;

    public int Count(Selection[] filter) => Tally(filter, withDistances: false).Items;

    public Tally Tally(Selection[] filter, bool withDistances = true)
    {
        // Only a term that admits more than was requested can add any distance.
        var relaxed = 0u;
        for (var i = 0; withDistances && i < terms.Length; i++)
        {
            relaxed |= terms[i].IsRelaxedBy(filter[i]) ? 1u << i : 0;
        }

        var (items, total) = (0, 0.0);
        foreach (var (block, cells) in Matches(filter))
        {
            items += joint.ItemsIn(block, cells);
            for (var left = relaxed; left != 0; left &= left - 1)
            {
                total += TotalDistance(terms[BitOperations.TrailingZeroCount(left)], block, cells);
            }
        }

        return new Tally(items, total);
    }

    /// <summary>The nearest points that the locks and bounds allow, in order, each with all of its items.</summary>
    public PointSet Nearest(Reach reach)
    {
        _filter.Set(Array.ConvertAll(terms, term => term.IsLocked ? term.Exact : Selection.Any));
        return new NearestScan(joint, _filter, Scorer, new PointSet(terms.Length, scratch), reach, cancellation).Run();
    }

    /// <summary>
    /// Adds the points that a filter admits. Gives up, with false, once there are more than <paramref name="limit"/>; the
    /// new points may then lack some of their items.
    /// </summary>
    public bool Gather(Selection[] filter, PointSet points, int limit)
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

    private MatchEnumerator Matches(Selection[] filter)
    {
        _filter.Set(filter);
        return new MatchEnumerator(joint, _filter, cancellation);
    }

    private double TotalDistance(Term term, int block, ulong cells)
    {
        var column = joint.Columns[term.Attribute.Index];
        var total = 0.0;
        while (cells != 0)
        {
            var entry = column.EntryAt(block * BlockSize + BitOperations.TrailingZeroCount(cells));
            var alike = cells & column.CellsWith(block, entry);
            total += joint.ItemsIn(block, alike) * term.Measure.DistanceOfEntry(entry);
            cells &= ~alike;
            _filter.Work++;
        }

        return total * term.Share;
    }

    /// <summary>Walks the blocks that hold a match.</summary>
    private struct MatchEnumerator(JointHistogram joint, CellFilter filter, CancellationToken cancellation)
    {
        private BlockCells _cells;
        private int _firstBlock = -BlockSize;
        private ulong _blocks;

        public (int Block, ulong Cells) Current { get; private set; }

        public readonly MatchEnumerator GetEnumerator() => this;

        public bool MoveNext()
        {
            while (_blocks == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                if ((_firstBlock += BlockSize) >= joint.Blocks)
                {
                    return false;
                }

                var candidates = filter.Candidates(_firstBlock);
                for (var left = candidates; left != 0; left &= left - 1)
                {
                    _cells[BitOperations.TrailingZeroCount(left)] = joint.CellsOf(_firstBlock + BitOperations.TrailingZeroCount(left));
                }

                _blocks = candidates == 0 ? 0 : filter.Match(_firstBlock, candidates, _cells);
            }

            var lane = BitOperations.TrailingZeroCount(_blocks);
            (Current, _blocks) = ((_firstBlock + lane, _cells[lane]), _blocks & (_blocks - 1));
            return true;
        }
    }

    [InlineArray(BlockSize)]
    private struct BlockCells
    {
        private ulong _first;
    }
}
