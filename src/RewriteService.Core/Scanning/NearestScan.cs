using System.Numerics;
using System.Runtime.Intrinsics;
using RewriteService.Core.Joint;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>
/// Finds the nearest points. It bounds every block, visits the most promising first, and draws in a radius as points are
/// found; whatever scores beyond the radius is never read.
/// </summary>
internal struct NearestScan(
    JointHistogram joint, CellFilter locks, CellScorer scorer, PointSet points, Reach reach, CancellationToken cancellation)
{
    /// <summary>Beyond every key that is not infinite.</summary>
    private const double Everything = 1 + 1e-6;

    private double _radius = Everything;
    private int _cellLimit;
    private int _nextTrim;

    public PointSet Run()
    {
        scorer.ScaleTo(_radius);
        var blockScale = scorer.Scale;
        var bounds = locks.Bounds;
        scorer.AddLowestScores(bounds);
        _cellLimit = scorer.ScoreOf(_radius, blockScale);

        // Rings of doubling width stand in for sorting the blocks by their bounds.
        for (int inner = 0, outer = 0; inner <= scorer.ScoreOf(_radius, blockScale); inner = outer + 1, outer = 2 * outer + 1)
        {
            for (var firstBlock = 0; firstBlock < bounds.Length; firstBlock += BlockSize)
            {
                var lanes = Vector512.Create<byte>(bounds[firstBlock..]);
                var ring = Lanes.AtMost(lanes, Math.Min(outer, scorer.ScoreOf(_radius, blockScale)));
                for (ring &= inner == 0 ? ulong.MaxValue : ~Lanes.AtMost(lanes, inner - 1); ring != 0; ring &= ring - 1)
                {
                    Visit(firstBlock + BitOperations.TrailingZeroCount(ring));
                }

                cancellation.ThrowIfCancellationRequested();
            }
        }

        points.Trim(reach);
        return points;
    }

    private void Visit(int block)
    {
        var cells = Lanes.AtMost(scorer.Scores(block), _cellLimit);
        if (cells == 0)
        {
            return;
        }

        scorer.Collect(block, locks.Match(block, cells & joint.CellsOf(block)), _radius, points);
        if (points.Additions > _nextTrim)
        {
            DrawIn();
        }
    }

    private void DrawIn()
    {
        _radius = Math.Min(_radius, points.Trim(reach));

        // Sorting costs as much as the points kept, so it waits for as many new ones.
        _nextTrim = points.Additions + Math.Max(8, points.Count);
        if (scorer.ScoreOf(_radius, scorer.Scale) < byte.MaxValue / 2)
        {
            scorer.ScaleTo(_radius);
        }

        _cellLimit = scorer.ScoreOf(_radius, scorer.Scale);
    }
}
