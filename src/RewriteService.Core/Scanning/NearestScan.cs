using RewriteService.Core.Collections;
using RewriteService.Core.Joint;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>
/// Finds the nearest points. It works outwards in rings of score, which stand in for sorting, and draws in a radius as
/// points are found. Each block has a bound on the cells that it has left, so one beyond the radius is never read.
/// </summary>
internal struct NearestScan(
    JointHistogram joint, CellFilter locks, CellScorer scorer, PointSet points, Reach reach, Scratch scratch, WorkMeter meter)
{
    /// <summary>Beyond every key that is not infinite.</summary>
    private const double Everything = 1 + 1e-6;

    private readonly BlockBounds _bounds = new(joint, scratch);

    /// <summary>The scale of the rings and of the blocks' bounds.</summary>
    private readonly ScoreScale _coarse = scorer.NewScale(Everything);

    /// <summary>A small radius covers few of the coarse scores. This scale spreads all its scores over just that.</summary>
    private ScoreScale? _fine;
    private double _radius = Everything;
    private int _nextTrim;

    public void Run()
    {
        locks.Bounds.CopyTo(_bounds.Scores);
        _coarse.AddLowestScores(_bounds.Scores);
        Span<ulong> cells = stackalloc ulong[BlockSize];
        int inner = 0, outer = 0;
        while (inner <= _coarse.Limit)
        {
            ScanRing(inner, outer, cells);
            DrawIn();
            inner = outer + 1;
            outer += outer / 4 + 2;
        }

        points.Trim(reach);
    }

    private void ScanRing(int inner, int outer, Span<ulong> cells)
    {
        for (var firstBlock = 0; firstBlock < joint.Blocks; firstBlock += BlockSize)
        {
            var limit = Math.Min(outer, _coarse.Limit);
            if (_bounds.WithinAhead(firstBlock, limit) is not 0 and var ahead)
            {
                scorer.Prefetch(firstBlock + LookAhead, ahead);
            }

            if (_bounds.Within(firstBlock, limit) is not 0 and var blocks)
            {
                Collect(firstBlock, Score(firstBlock, blocks, inner, limit, cells), cells);
            }
        }
    }

    /// <summary>Finds the cells that some of 64 blocks have in one ring, and bounds each block by those beyond it.</summary>
    private readonly ulong Score(int firstBlock, ulong blocks, int inner, int outer, Span<ulong> cells)
    {
        var bounds = _bounds.Scores[firstBlock..];
        var scores = scorer.BlockScores;
        meter.SpendOnScan(blocks.Size());
        var near = _coarse.Score(firstBlock, blocks, scores);
        foreach (var far in (blocks & ~near).Members())
        {
            bounds[far] = BlockBounds.RuledOut;
        }

        foreach (var block in near.Members())
        {
            var own = scores[block];
            var inRing = Vectors.AtMost(own, outer) & Vectors.AtLeast(own, inner) & joint.CellsOf(firstBlock + block);
            cells[block] = inRing;
            bounds[block] = Vectors.MinAbove(own, outer);
            near = near.Without(block, when: inRing == 0);
        }

        return locks.Match(firstBlock, near, cells);
    }

    private void Collect(int firstBlock, ulong blocks, ReadOnlySpan<ulong> cells)
    {
        // The scale may be spread anew on the way, so its limit is taken together with its scores.
        var scores = scorer.BlockScores;
        var limit = _fine?.Limit;
        blocks = _fine?.Score(firstBlock, blocks, scores) ?? blocks;
        foreach (var block in blocks.Members())
        {
            var near = limit is null ? ulong.MaxValue : Vectors.AtMost(scores[block], limit.Value);
            scorer.Collect(firstBlock + block, cells[block] & near, _radius, points);
            if (points.Additions > _nextTrim)
            {
                DrawIn();
            }
        }
    }

    private void DrawIn()
    {
        var radius = points.MayMeet(reach) ? points.Trim(reach) : _radius;

        // Sorting costs as much as what is kept, so it waits for as much that is new.
        _nextTrim = points.Additions + Math.Max(16, points.CostOfTrim);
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
