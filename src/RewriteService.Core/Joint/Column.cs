using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using RewriteService.Core.Collections;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Joint;

/// <summary>
/// One attribute of the joint histogram: a bucket for each cell, and its entry too where buckets are shared. The bulk
/// operations take some of 64 blocks, as bits, and return those that are still of interest. Their loops do not branch
/// on the data, which lets the processor fetch many blocks from memory at once.
/// </summary>
internal sealed class Column
{
    private readonly byte[] _buckets;
    private readonly byte[]? _remainders;
    private readonly ushort[]? _shortEntries;
    private readonly int[]? _longEntries;

    /// <param name="room">How many cells it can come to have, if that is more than it has now.</param>
    public Column(IEntries attribute, ReadOnlySpan<int> entries, int room = 0)
    {
        Layout = new BucketLayout(attribute);
        var padded = BlocksFor(Math.Max(room, entries.Length)) * BlockSize;
        _buckets = new byte[padded];
        _shortEntries = !Layout.IsExact && attribute.Count <= ushort.MaxValue ? new ushort[padded] : null;
        _longEntries = attribute.Count > ushort.MaxValue ? new int[padded] : null;
        _remainders = Layout.IsExact || attribute.AreOrdered || Layout.HasSets ? null : new byte[padded];
        for (var cell = 0; cell < entries.Length; cell++)
        {
            Set(cell, entries[cell]);
        }

        Summary = attribute.AreOrdered && !Layout.HasSets
            ? new RangeSummary(padded, Layout.Count)
            : new PresenceSummary(padded, Layout.Count);
        for (var first = 0; first < entries.Length; first += BlockSize)
        {
            Summary.Note(first / BlockSize, _buckets.AsSpan(first, Math.Min(BlockSize, entries.Length - first)));
        }
    }

    /// <summary>
    /// Shares the buckets of another. The remainders may stay too: labels keep their codes, and any remainder scores
    /// low enough for a missing value.
    /// </summary>
    private Column(Column earlier, BucketLayout layout, int[] newEntries)
    {
        Layout = layout;
        Summary = earlier.Summary;
        _buckets = earlier._buckets;
        _remainders = earlier._remainders;
        var renumbers = newEntries[^1] != newEntries.Length - 1;
        _shortEntries = renumbers ? Renumbering.Of(earlier._shortEntries, newEntries) : earlier._shortEntries;
        _longEntries = renumbers ? Renumbering.Of(earlier._longEntries, newEntries) : earlier._longEntries;
    }

    public BucketLayout Layout { get; }

    public BlockSummary Summary { get; }

    /// <summary>
    /// Whether cells are also sorted into buckets by their entry's remainder. Text that shares a bucket is otherwise
    /// unrelated, so a value that passes both tests is far more likely to be one that was wanted.
    /// </summary>
    public bool HasRemainders => _remainders is not null;

    /// <summary>Only past the cells that any reader has, and within the room.</summary>
    public void Append(int cell, int entry)
    {
        Set(cell, entry);
        Summary.Note(cell / BlockSize, _buckets.AsSpan(cell, 1));
    }

    public Column WithRoom(IEntries attribute, int cells, int room) => new(attribute, EntriesOf(cells), room);

    /// <summary>The same cells after their attribute has gained entries.</summary>
    /// <param name="newEntries">For each old entry, its new number.</param>
    public Column Recoded(IEntries attribute, int[] newEntries, int cells)
    {
        var keepsWidth = (_longEntries is not null) == (attribute.Count > ushort.MaxValue);
        return keepsWidth && Layout.Stretched(attribute, newEntries) is { } layout
            ? new Column(this, layout, newEntries)
            : new Column(attribute, Array.ConvertAll(EntriesOf(cells), entry => newEntries[entry]), _buckets.Length);
    }

    public byte BucketAt(int cell) => _buckets[cell];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EntryAt(int cell) =>
        _shortEntries is not null ? _shortEntries[cell]
        : _longEntries is not null ? _longEntries[cell]
        : _buckets[cell];

    /// <summary>The cells of a block that hold an entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong CellsWith(int block, int entry) =>
        _shortEntries is not null ? Vectors.Equal(_shortEntries.AsSpan(block * BlockSize, BlockSize), (ushort)entry)
        : _longEntries is not null ? Vectors.Equal(_longEntries.AsSpan(block * BlockSize, BlockSize), entry)
        : Vector512.Equals(Blocks(_buckets)[block], Vector512.Create((byte)entry)).ExtractMostSignificantBits();

    /// <summary>The cells of a block whose entry lies in a range. Only where buckets are shared.</summary>
    public ulong CellsBetween(int block, int first, int last) => _shortEntries is not null
        ? Vectors.Between(_shortEntries.AsSpan(block * BlockSize, BlockSize), (ushort)first, (ushort)last)
        : Vectors.Between(_longEntries.AsSpan(block * BlockSize, BlockSize), first, last);

    /// <summary>The cells of a block whose bucket has 0 in a table.</summary>
    public ulong CellsAtZero(ReadOnlySpan<byte> table, int block) =>
        Vectors.AtMost(new BucketTable(table, Layout.Count).LookUp(Blocks(_buckets)[block]), 0);

    /// <summary>Keeps the cells whose bucket has 0 in a table. Returns the blocks that have any left.</summary>
    public ulong KeepZeros(ReadOnlySpan<byte> table, int firstBlock, ulong blocks, Span<ulong> cells)
    {
        var byBucket = new BucketTable(table, Layout.Count);
        var buckets = Blocks(_buckets)[firstBlock..];
        foreach (var block in blocks.Members())
        {
            var kept = cells[block] & Vectors.AtMost(byBucket.LookUp(buckets[block]), 0);
            cells[block] = kept;
            blocks = blocks.Without(block, when: kept == 0);
        }

        return blocks;
    }

    /// <summary>Adds to each cell's score. Returns the blocks in which some score is still within the limit.</summary>
    /// <param name="tables">Scores by bucket and then, if <see cref="HasRemainders"/>, by remainder.</param>
    /// <param name="floors">For each block of the table, the least that it adds; or empty.</param>
    public ulong AddScores(
        ReadOnlySpan<byte> tables,
        ReadOnlySpan<byte> floors,
        int limit,
        int firstBlock,
        ulong blocks,
        Span<Vector512<byte>> scores)
    {
        var byBucket = new BucketTable(tables, Layout.Count);
        var byRemainder = new BucketTable(tables[BucketLayout.MaxBuckets..], BucketLayout.MaxBuckets);
        var buckets = Blocks(_buckets)[firstBlock..];
        var remainders = _remainders is null ? [] : Blocks(_remainders)[firstBlock..];
        foreach (var block in blocks.Members())
        {
            var own = byBucket.LookUp(buckets[block]);
            if (!remainders.IsEmpty)
            {
                own = Vector512.Max(own, byRemainder.LookUp(remainders[block]));
            }

            if (!floors.IsEmpty)
            {
                own = Vector512.Max(own, Vector512.Create(floors[firstBlock + block]));
            }

            var sum = Vector512.AddSaturate(scores[block], own);
            scores[block] = sum;
            blocks = blocks.Without(block, when: Vectors.AtMost(sum, limit) == 0);
        }

        return blocks;
    }

    public void Prefetch(int firstBlock, ulong blocks, bool withRemainders)
    {
        Vectors.Prefetch<byte>(_buckets, firstBlock, blocks);
        Vectors.Prefetch<byte>(withRemainders ? _remainders : null, firstBlock, blocks);
    }

    /// <summary>For blocks whose cells are about to be looked at one by one.</summary>
    public void PrefetchEntries(int firstBlock, ulong blocks)
    {
        Vectors.Prefetch<ushort>(_shortEntries, firstBlock, blocks);
        Vectors.Prefetch<int>(_longEntries, firstBlock, blocks);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector512<byte>> Blocks(ReadOnlySpan<byte> cells) =>
        MemoryMarshal.Cast<byte, Vector512<byte>>(cells);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int cell, int entry)
    {
        _buckets[cell] = Layout.BucketOf[entry];
        _remainders?[cell] = (byte)(entry % BucketLayout.MaxBuckets);
        _shortEntries?[cell] = (ushort)entry;
        _longEntries?[cell] = entry;
    }

    private int[] EntriesOf(int cells)
    {
        var entries = new int[cells];
        for (var cell = 0; cell < cells; cell++)
        {
            entries[cell] = EntryAt(cell);
        }

        return entries;
    }
}
