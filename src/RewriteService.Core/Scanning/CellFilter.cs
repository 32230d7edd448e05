using System.Runtime.Intrinsics;
using RewriteService.Core.Collections;
using RewriteService.Core.Joint;
using RewriteService.Core.Queries;
using RewriteService.Core.Statistics;
using static RewriteService.Core.Joint.BucketLayout;
using static RewriteService.Core.Joint.JointHistogram;
using static RewriteService.Core.Scanning.BlockBounds;

namespace RewriteService.Core.Scanning;

/// <summary>
/// Finds the cells that a filter admits. Most are settled by their buckets, 64 at a time; only a cell in a bucket that
/// the filter cuts through is looked at alone.
/// </summary>
internal sealed class CellFilter(Workspace workspace)
{
    private readonly Test[] _tests = new Test[Limits.MaxAttributes];

    /// <summary>For each test two tables by bucket: ruled out or 0, then in doubt or 0.</summary>
    private readonly byte[] _tables = new byte[Limits.MaxAttributes * 2 * MaxBuckets];
    private readonly BlockBounds _bounds = new();
    private int _count;

    /// <summary>For each block, <see cref="RuledOut"/> or 0.</summary>
    public ReadOnlySpan<byte> Bounds => _bounds.Scores;

    public void Set(Filter filter)
    {
        Clear();
        Span<int> order = stackalloc int[filter.Length];
        for (var term = 0; term < order.Length; term++)
        {
            order[term] = term;
        }

        if (workspace.Joint.IsLarge)
        {
            PutNarrowestFirst(order, filter);
        }

        foreach (var term in order)
        {
            Add(workspace.Terms[term], filter[term]);
        }
    }

    /// <summary>Admits all that the locked terms do.</summary>
    public void SetToLocks()
    {
        Clear();
        foreach (var term in workspace.Terms)
        {
            Add(term, term.IsLocked ? term.Exact : Selection.Any);
        }
    }

    public void Forget()
    {
        _tests.AsSpan(0, _count).Clear();
        _count = 0;
    }

    /// <summary>The next blocks for a scan to match: those that are not ruled out.</summary>
    public ulong Candidates(int firstBlock)
    {
        var ahead = _bounds.WithinAhead(firstBlock, RuledOut - 1);
        for (var i = 0; ahead != 0 && i < _count; i++)
        {
            _tests[i].Column.Prefetch(firstBlock + LookAhead, ahead, withRemainders: false);
        }

        return _bounds.Within(firstBlock, RuledOut - 1);
    }

    /// <summary>
    /// Narrows the cells of some of 64 blocks to those that match, and returns the blocks that have any left.
    /// </summary>
    public ulong Match(int firstBlock, ulong blocks, Span<ulong> cells)
    {
        workspace.Meter.SpendOnScan(blocks.Size());
        for (var test = 0; test < _count && blocks != 0; test++)
        {
            blocks = _tests[test].Column.KeepZeros(Scores(test), firstBlock, blocks, cells);
        }

        if (blocks != 0 && workspace.Joint.IsLarge)
        {
            PrefetchDoubts(firstBlock, blocks);
        }

        for (var test = 0; test < _count; test++)
        {
            foreach (var offset in (_tests[test].HasDoubts ? blocks : 0).Members())
            {
                cells[offset] = SettleDoubts(test, firstBlock + offset, cells[offset]);
                blocks = blocks.Without(offset, when: cells[offset] == 0);
            }
        }

        return blocks;
    }

    /// <summary>Fills in the two tables, and tells whether any bucket is in doubt.</summary>
    private static bool Classify(BucketLayout layout, Selection selection, Span<byte> scores, Span<byte> doubts)
    {
        var listed = selection.IsInverted ? RuledOut : (byte)0;
        scores.Fill((byte)~listed);
        scores[layout.MissingBucket] &= selection.AdmitsMissing ? (byte)0 : RuledOut;
        doubts.Clear();
        var setBuckets = UInt128.Zero;
        foreach (var (first, last) in selection.Ranges)
        {
            if (first <= last)
            {
                int low = layout.BucketOf[first], high = layout.BucketOf[last];
                scores[low..(high + 1)].Fill(listed);
                doubts[low] |= layout.FirstEntries[low] < first ? RuledOut : (byte)0;
                doubts[high] |= layout.FirstEntries[high + 1] > last + 1 ? RuledOut : (byte)0;
            }

            for (var code = first; layout.HasSets && code <= last; code++)
            {
                setBuckets |= layout.BucketsOfSetsWith(code);
            }
        }

        for (; setBuckets != 0; setBuckets &= setBuckets - 1)
        {
            var bucket = (int)UInt128.TrailingZeroCount(setBuckets);
            scores[bucket] = listed;
            doubts[bucket] = layout.HoldsOneEntry(bucket) ? (byte)0 : RuledOut;
        }

        // A bucket in doubt is not ruled out.
        for (var start = 0; start < MaxBuckets; start += BlockSize)
        {
            var doubted = Vector512.Create<byte>(doubts[start..]);
            var sure = Vector512.AndNot(Vector512.Create<byte>(scores[start..]), doubted);
            sure.CopyTo(scores[start..]);
        }

        return doubts.Contains(RuledOut);
    }

    private Span<byte> Scores(int test) => _tables.AsSpan(2 * test * MaxBuckets, MaxBuckets);

    private Span<byte> Doubts(int test) => _tables.AsSpan((2 * test + 1) * MaxBuckets, MaxBuckets);

    private void Clear()
    {
        Forget();
        _bounds.Clear(workspace.Joint);
        workspace.Meter.SpendOnScan(workspace.Joint.Blocks / BlockSize);
    }

    /// <summary>A block that one test empties is not read by the next. Sets cost too much to count for this.</summary>
    private void PutNarrowestFirst(Span<int> terms, Filter filter)
    {
        Span<int> admitted = stackalloc int[terms.Length];
        foreach (var term in terms)
        {
            var histogram = workspace.Terms[term].Attribute.Histogram;
            admitted[term] = histogram.HasSets ? histogram.Items : histogram.Count(filter[term]);
        }

        admitted.Sort(terms);
    }

    private void Add(Term term, Selection selection)
    {
        if (selection.IsAny)
        {
            return;
        }

        var column = workspace.Joint.Columns[term.Attribute.Index];
        workspace.Meter.SpendOnReads(column.Layout.HasSets ? selection.Size : selection.Ranges.Length);
        var hasDoubts = Classify(column.Layout, selection, Scores(_count), Doubts(_count));
        column.Summary.AddLowestScores(Scores(_count), _bounds.Scores);
        foreach (var run in term.Measure.RunsOfBlocks(column, workspace.Joint.Cells, workspace.Meter))
        {
            if (run.Ring > selection.Ring && !selection.IsInverted)
            {
                run.PartOf(_bounds.Scores).Fill(RuledOut);
            }
        }

        _tests[_count] = new Test(column, term.Attribute.Histogram, selection, hasDoubts);
        _count++;
    }

    private void PrefetchDoubts(int firstBlock, ulong blocks)
    {
        foreach (ref readonly var test in _tests.AsSpan(0, _count))
        {
            test.Column.PrefetchEntries(firstBlock, test.HasDoubts ? blocks : 0);
        }
    }

    private ulong SettleDoubts(int test, int block, ulong cells)
    {
        var (column, histogram, selection, _) = _tests[test];
        if (selection is { IsInverted: false, AdmitsMissing: false, Ranges: [var range] } && !histogram.HasSets)
        {
            return cells & column.CellsBetween(block, range.First, range.Last);
        }

        var doubted = cells & ~column.CellsAtZero(Doubts(test), block);
        workspace.Meter.Spend(doubted.Size());
        foreach (var offset in doubted.Members())
        {
            var entry = column.EntryAt(block * BlockSize + offset);
            cells = cells.Without(offset, when: !selection.Admits(histogram, entry));
        }

        return cells;
    }

    private readonly record struct Test(Column Column, Histogram Histogram, Selection Selection, bool HasDoubts);
}
