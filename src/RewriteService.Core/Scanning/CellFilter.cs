using System.Numerics;
using System.Runtime.Intrinsics;
using RewriteService.Core.Joint;
using RewriteService.Core.Queries;
using RewriteService.Core.Statistics;
using static RewriteService.Core.Joint.BucketLayout;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>
/// Finds the cells that a filter admits. Most are settled by their buckets, 64 at a time; only a cell in a bucket that the
/// filter cuts through is looked at alone.
/// </summary>
internal sealed class CellFilter(JointHistogram joint, Term[] terms, Scratch scratch)
{
    /// <summary>The score of a bucket or a block that nothing can match in. Saturating sums never leave it.</summary>
    public const byte RuledOut = byte.MaxValue;

    private readonly Test[] _tests = new Test[terms.Length];

    /// <summary>For each test two tables by bucket: ruled out or 0, then in doubt or 0.</summary>
    private readonly byte[] _tables = scratch.Rent<byte>(terms.Length * 2 * MaxBuckets);
    private readonly byte[] _bounds = scratch.Rent<byte>(BlockSummary.PaddedBlocks(joint.Cells));
    private int _count;

    /// <summary>For each block, <see cref="RuledOut"/> or 0; padded to a multiple of 64.</summary>
    public Span<byte> Bounds => _bounds.AsSpan(0, BlockSummary.PaddedBlocks(joint.Cells));

    /// <summary>The blocks that scans with this filter have read, and other steps of about that cost.</summary>
    public long Work { get; set; }

    /// <param name="selections">One for each term.</param>
    public void Set(ReadOnlySpan<Selection> selections)
    {
        Bounds[..joint.Blocks].Clear();
        Bounds[joint.Blocks..].Fill(RuledOut);
        _count = 0;
        Work += joint.Blocks / BlockSize;
        for (var i = 0; i < selections.Length; i++)
        {
            if (!selections[i].IsAny)
            {
                var column = joint.Columns[terms[i].Attribute.Index];
                var tables = _tables.AsSpan(_count * 2 * MaxBuckets, 2 * MaxBuckets);
                var hasDoubts = Classify(column.Layout, selections[i], tables[..MaxBuckets], tables[MaxBuckets..]);
                column.Summary.AddLowestScores(tables[..MaxBuckets], Bounds);
                _tests[_count++] = new Test(column, selections[i], hasDoubts);
            }
        }
    }

    /// <summary>Of the 64 blocks from <paramref name="firstBlock"/> on, those whose bound is within a limit.</summary>
    public ulong Blocks(int firstBlock, int limit) => Lanes.AtMost(Vector512.Create(_bounds, firstBlock), limit);

    /// <summary>The same for the blocks that are worth prefetching now, which a small table never has.</summary>
    public ulong BlocksAhead(int firstBlock, int limit) =>
        joint.IsLarge && firstBlock + LookAhead < joint.Blocks ? Blocks(firstBlock + LookAhead, limit) : 0;

    /// <summary>The next blocks for a scan to match: those that are not ruled out.</summary>
    public ulong Candidates(int firstBlock)
    {
        var ahead = BlocksAhead(firstBlock, RuledOut - 1);
        for (var i = 0; ahead != 0 && i < _count; i++)
        {
            _tests[i].Column.Prefetch(firstBlock + LookAhead, ahead, withRemainders: false);
        }

        return Blocks(firstBlock, RuledOut - 1);
    }

    /// <summary>Narrows the cells of some of 64 blocks to those that match, and returns the blocks that have any left.</summary>
    public ulong Match(int firstBlock, ulong blocks, Span<ulong> cells)
    {
        var tests = _tests.AsSpan(0, _count);
        Work += BitOperations.PopCount(blocks);
        for (var i = 0; i < tests.Length && blocks != 0; i++)
        {
            blocks = tests[i].Column.KeepZeros(_tables.AsSpan(2 * i * MaxBuckets, MaxBuckets), firstBlock, blocks, cells);
        }

        for (var i = 0; i < tests.Length; i++)
        {
            for (var left = tests[i].HasDoubts ? blocks : 0; left != 0; left &= left - 1)
            {
                var lane = BitOperations.TrailingZeroCount(left);
                cells[lane] = SettleDoubts(i, firstBlock + lane, cells[lane]);
                blocks ^= (cells[lane] == 0 ? 1UL : 0) << lane;
            }
        }

        return blocks;
    }

    private ulong SettleDoubts(int test, int block, ulong cells)
    {
        var (column, selection, _) = _tests[test];
        if (selection is { IsInverted: false, Ranges: [var range] } && !column.Histogram.HasSets)
        {
            return cells & column.CellsBetween(block, range);
        }

        var sure = column.CellsAtZero(_tables.AsSpan((2 * test + 1) * MaxBuckets, MaxBuckets), block);
        for (var doubted = cells & ~sure; doubted != 0; doubted &= doubted - 1)
        {
            var lane = BitOperations.TrailingZeroCount(doubted);
            cells &= selection.Admits(column.Histogram, column.EntryAt(block * BlockSize + lane)) ? ulong.MaxValue : ~(1UL << lane);
        }

        return cells;
    }

    /// <summary>Fills in the two tables, and tells whether any bucket is in doubt.</summary>
    private static bool Classify(BucketLayout layout, Selection selection, Span<byte> scores, Span<byte> doubts)
    {
        var listed = selection.IsInverted ? RuledOut : (byte)0;
        scores.Fill((byte)~listed);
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

            for (var code = first; layout.Count > layout.MissingBucket + 1 && code <= last; code++)
            {
                setBuckets |= layout.BucketsOfSetsWith(code);
            }
        }

        for (; setBuckets != 0; setBuckets &= setBuckets - 1)
        {
            var bucket = (int)UInt128.TrailingZeroCount(setBuckets);
            (scores[bucket], doubts[bucket]) = (listed, layout.HoldsOneEntry(bucket) ? (byte)0 : RuledOut);
        }

        for (var start = 0; start < MaxBuckets; start += BlockSize)
        {
            Vector512.AndNot(Vector512.Create<byte>(scores[start..]), Vector512.Create<byte>(doubts[start..])).CopyTo(scores[start..]);
        }

        return doubts.Contains(RuledOut);
    }

    private readonly record struct Test(Column Column, Selection Selection, bool HasDoubts);
}
