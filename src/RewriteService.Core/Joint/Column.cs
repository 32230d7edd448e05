using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RewriteService.Core.Statistics;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Joint;

/// <summary>One attribute of the joint histogram: a bucket for each cell, and its entry too where buckets are shared.</summary>
internal sealed class Column
{
    private readonly byte[] _buckets;
    private readonly int _bucketCount;
    private readonly byte[]? _remainders;
    private readonly ushort[]? _shortEntries;
    private readonly int[]? _longEntries;

    public Column(Histogram histogram, ReadOnlySpan<int> entries)
    {
        Histogram = histogram;
        Layout = new BucketLayout(histogram);
        _bucketCount = Layout.Count;
        var padded = BlocksFor(entries.Length) * BlockSize;
        _buckets = new byte[padded];
        _shortEntries = !Layout.IsExact && histogram.Entries <= ushort.MaxValue ? new ushort[padded] : null;
        _longEntries = histogram.Entries > ushort.MaxValue ? new int[padded] : null;
        _remainders = Layout.IsExact || histogram.Values.IsNumeric || histogram.HasSets ? null : new byte[padded];
        for (var cell = 0; cell < entries.Length; cell++)
        {
            _buckets[cell] = Layout.BucketOf[entries[cell]];
            _remainders?[cell] = (byte)(entries[cell] % BucketLayout.MaxBuckets);
            _shortEntries?[cell] = (ushort)entries[cell];
            _longEntries?[cell] = entries[cell];
        }

        var buckets = _buckets.AsSpan(0, entries.Length);
        Summary = histogram.Values.IsNumeric && !histogram.HasSets
            ? new RangeSummary(buckets, Layout.Count)
            : new PresenceSummary(buckets, Layout.Count);
    }

    public Histogram Histogram { get; }

    public BucketLayout Layout { get; }

    public BlockSummary Summary { get; }

    /// <summary>
    /// Whether cells are also sorted into buckets by their entry's remainder. Text that shares a bucket is otherwise
    /// unrelated, so a value that passes both tests is far more likely to be one that was wanted.
    /// </summary>
    public bool HasRemainders => _remainders is not null;

    public byte BucketAt(int cell) => _buckets[cell];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EntryAt(int cell) =>
        _shortEntries is not null ? _shortEntries[cell] : _longEntries is not null ? _longEntries[cell] : _buckets[cell];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<byte> BucketsOf(int block) => Vector512.Create<byte>(_buckets.AsSpan(block * BlockSize, BlockSize));

    /// <summary>What a table by bucket says of each cell of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<byte> LookUp(ReadOnlySpan<byte> table, int block) => Lanes.LookUp(table, _bucketCount, BucketsOf(block));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<byte> LookUpRemainders(ReadOnlySpan<byte> table, int block) =>
        Lanes.LookUp(table, BucketLayout.MaxBuckets, Vector512.Create<byte>(_remainders.AsSpan(block * BlockSize, BlockSize)));

    /// <summary>The cells of a block whose entry lies in a range. Only where buckets are shared.</summary>
    public ulong CellsBetween(int block, CodeRange range) => _shortEntries is not null
        ? Lanes.Between(_shortEntries.AsSpan(block * BlockSize, BlockSize), (ushort)range.First, (ushort)range.Last)
        : Lanes.Between(_longEntries.AsSpan(block * BlockSize, BlockSize), range.First, range.Last);

    /// <summary>The cells of a block that hold an entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong CellsWith(int block, int entry) =>
        _shortEntries is not null ? Lanes.Equal(_shortEntries.AsSpan(block * BlockSize, BlockSize), (ushort)entry)
        : _longEntries is not null ? Lanes.Equal(_longEntries.AsSpan(block * BlockSize, BlockSize), entry)
        : Vector512.Equals(BucketsOf(block), Vector512.Create((byte)entry)).ExtractMostSignificantBits();
}
