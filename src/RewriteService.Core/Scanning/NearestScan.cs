using System.Runtime.Intrinsics;
using RewriteService.Core.Collections;
using RewriteService.Core.Joint;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>
/// Finds the nearest points. It works outwards in rings of score, which stand in for sorting, and draws in a radius as
/// points are found. Each block has a bound on the cells that it has left, so one beyond the radius is never read.
/// </summary>
internal sealed class NearestScan(Workspace workspace, CellFilter locks, CellScorer scorer)
{
    /// <summary>Beyond every key that is not infinite.</summary>
    private const double Everything = 1 + 1e-6;

    private readonly BlockBounds _bounds = new();

    /// <summary>Those of the 64 blocks at hand.</summary>
    private readonly Vector512<byte>[] _scores = new Vector512<byte>[BlockSize];

    /// <summary>The scale of the rings and of the blocks' bounds.</summary>
    private readonly ScoreScale _coarse = new(scorer);

    /// <summary>
    /// A small radius covers few of the coarse scores. This scale spreads all its scores over just that.
    /// </summary>
    private readonly ScoreScale _fine = new(scorer);
    private bool _usesFine;
    private double _radius;
    private int _nextTrim;

    public void Run(PointSet points, Reach reach)
    {
        _usesFine = false;
        _radius = Everything;
        _nextTrim = 0;
        _coarse.SpreadOver(Everything);
        _bounds.Clear(workspace.Joint);
        locks.Bounds.CopyTo(_bounds.Scores);
        _coarse.AddLowestScores(_bounds.Scores);

        Span<ulong> cells = stackalloc ulong[BlockSize];
        int inner = 0, outer = 0;
        while (inner <= _coarse.Limit)
        {
            ScanRing(inner, outer, cells, points, reach);
            DrawIn(points, reach);
            inner = outer + 1;
            outer += outer / 4 + 2;
        }

        points.Trim(reach);
    }

    private void ScanRing(int inner, int outer, Span<ulong> cells, PointSet points, Reach reach)
    {
        var blockCount = workspace.Joint.Blocks;
        for (var firstBlock = 0; firstBlock < blockCount; firstBlock += BlockSize)
        {
            var limit = Math.Min(outer, _coarse.Limit);
            if (_bounds.WithinAhead(firstBlock, limit) is not 0 and var ahead)
            {
                scorer.Prefetch(firstBlock + LookAhead, ahead);
            }

            if (_bounds.Within(firstBlock, limit) is not 0 and var blocks)
            {
                Collect(firstBlock, Score(firstBlock, blocks, inner, limit, cells), cells, points, reach);
            }
        }
    }

    /// <summary>
    /// Finds the cells that some of 64 blocks have in one ring, and bounds each block by those beyond it.
    /// </summary>
    private ulong Score(int firstBlock, ulong blocks, int inner, int outer, Span<ulong> cells)
    {
        var bounds = _bounds.Scores[firstBlock..];
        var joint = workspace.Joint;
        var scores = _scores;
        workspace.Meter.SpendOnScan(blocks.Size());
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

    private void Collect(int firstBlock, ulong blocks, ReadOnlySpan<ulong> cells, PointSet points, Reach reach)
    {
        // The scale may be spread anew on the way, so its limit is taken together with its scores.
        int? limit = _usesFine ? _fine.Limit : null;
        blocks = _usesFine ? _fine.Score(firstBlock, blocks, _scores) : blocks;
        if (blocks != 0 && workspace.Joint.IsLarge)
        {
            scorer.PrefetchEntries(firstBlock, blocks);
        }

        foreach (var block in blocks.Members())
        {
            var near = limit is null ? ulong.MaxValue : Vectors.AtMost(_scores[block], limit.Value);
            scorer.Collect(firstBlock + block, cells[block] & near, _radius, points);
            if (points.Additions > _nextTrim)
            {
                DrawIn(points, reach);
            }
        }
    }

    private void DrawIn(PointSet points, Reach reach)
    {
        var radius = points.MayMeet(reach) ? points.Trim(reach) : _radius;

        // Sorting costs as much as what is kept, so it waits for as much that is new.
        _nextTrim = points.Additions + Math.Max(16, points.CostOfTrim);
        if (radius < _radius)
        {
            _radius = radius;
            _coarse.DrawIn(radius);
            _fine.DrawIn(radius);
            if ((_usesFine ? _fine : _coarse).Limit < ScoreScale.Blurred)
            {
                _fine.SpreadOver(radius);
                _usesFine = true;
            }
        }
    }
}
