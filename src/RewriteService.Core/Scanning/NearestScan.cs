using System.Numerics;
using RewriteService.Core.Joint;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>
/// Finds the nearest points. It works outwards in rings of score, which stand in for sorting, and draws in a radius as
/// points are found. Each block has a bound on the cells that it has left, so one that lies beyond the radius is never read.
/// </summary>
internal struct NearestScan(
    JointHistogram joint, CellFilter locks, CellScorer scorer, PointSet points, Reach reach, CancellationToken cancellation)
{
    /// <summary>Beyond every key that is not infinite.</summary>
    private const double Everything = 1 + 1e-6;

    /// <summary>The scale of the rings and of the blocks' bounds.</summary>
    private readonly ScoreScale _coarse = scorer.NewScale(Everything);

    /// <summary>Once the radius is small, a scale that spans only that, and so tells more cells apart.</summary>
    private ScoreScale? _fine;
    private double _radius = Everything;
    private int _nextTrim;

    public PointSet Run()
    {
        var bounds = locks.Bounds;
        _coarse.AddLowestScores(bounds);
        Span<ulong> cells = stackalloc ulong[BlockSize];
        for (int inner = 0, outer = 0; inner <= _coarse.Limit; inner = outer + 1, outer += outer / 4 + 2)
        {
            for (var firstBlock = 0; firstBlock < bounds.Length; firstBlock += BlockSize)
            {
                var limit = Math.Min(outer, _coarse.Limit);
                if (locks.BlocksAhead(firstBlock, limit) is not 0 and var ahead)
                {
                    scorer.Prefetch(firstBlock + LookAhead, ahead);
                }

                if (locks.Blocks(firstBlock, limit) is not 0 and var ring)
                {
                    Collect(firstBlock, Score(firstBlock, ring, inner, limit, cells), cells);
                }

                cancellation.ThrowIfCancellationRequested();
            }

            DrawIn();
        }

        points.Trim(reach);
        return points;
    }

    /// <summary>Finds the cells that some of 64 blocks have in one ring, and bounds each block by those beyond it.</summary>
    private readonly ulong Score(int firstBlock, ulong blocks, int inner, int outer, Span<ulong> cells)
    {
        var bounds = locks.Bounds[firstBlock..];
        var scores = scorer.BlockScores;
        locks.Work += BitOperations.PopCount(blocks);
        var near = _coarse.Score(firstBlock, blocks, scores);
        for (var far = blocks & ~near; far != 0; far &= far - 1)
        {
            bounds[BitOperations.TrailingZeroCount(far)] = CellFilter.RuledOut;
        }

        for (var left = near; left != 0; left &= left - 1)
        {
            var lane = BitOperations.TrailingZeroCount(left);
            var own = scores[lane];
            var inRing = cells[lane] = Lanes.AtMost(own, outer) & Lanes.AtLeast(own, inner) & joint.CellsOf(firstBlock + lane);
            bounds[lane] = Lanes.MinAbove(own, outer);
            near ^= (inRing == 0 ? 1UL : 0) << lane;
        }

        return locks.Match(firstBlock, near, cells);
    }

    private void Collect(int firstBlock, ulong blocks, ReadOnlySpan<ulong> cells)
    {
        var scores = scorer.BlockScores;
        var limit = _fine?.Limit;
        for (blocks = _fine?.Score(firstBlock, blocks, scores) ?? blocks; blocks != 0; blocks &= blocks - 1)
        {
            var lane = BitOperations.TrailingZeroCount(blocks);
            var near = limit is null ? ulong.MaxValue : Lanes.AtMost(scores[lane], limit.Value);
            scorer.Collect(firstBlock + lane, cells[lane] & near, _radius, points);
            if (points.Additions > _nextTrim)
            {
                DrawIn();
            }
        }
    }

    private void DrawIn()
    {
        var radius = points.MayMeet(reach) ? points.Trim(reach) : _radius;

        // Sorting costs as much as the points kept, so it waits for as many new ones.
        _nextTrim = points.Additions + Math.Max(16, points.Count);
        if (radius < _radius)
        {
            _radius = radius;
            _coarse.DrawIn(radius);
            _fine?.DrawIn(radius);
            if ((_fine ?? _coarse).Limit < ScoreScale.Blurred)
            {
                _fine = _fine?.SpreadOver(radius) ?? scorer.NewScale(radius);
            }
        }
    }
}
