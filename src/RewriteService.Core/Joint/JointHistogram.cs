using System.Runtime.CompilerServices;
using RewriteService.Core.Collections;

namespace RewriteService.Core.Joint;

/// <summary>
/// Each distinct combination of attribute values (a cell) with its item count, stored by column. Like cells lie
/// together, and a scan takes them a block of 64 at a time, so the cells of a block that pass a test are the bits of
/// one word.
/// </summary>
public sealed class JointHistogram
{
    internal const int BlockSize = 64;

    /// <summary>How many blocks ahead of itself a scan of a large table asks for memory.</summary>
    internal const int LookAhead = 3 * BlockSize;

    /// <summary>For each block, the cells that stand for more than one item.</summary>
    private readonly ulong[] _heavyCells;

    internal JointHistogram(Column[] columns, int[] counts)
        : this(columns, counts, new ulong[BlocksFor(counts.Length)], counts.Length)
    {
        for (var cell = 0; cell < counts.Length; cell++)
        {
            _heavyCells[cell / BlockSize] |= counts[cell] > 1 ? 1UL << cell : 0;
        }
    }

    private JointHistogram(Column[] columns, int[] counts, ulong[] heavyCells, int cells)
    {
        Columns = columns;
        Counts = counts;
        _heavyCells = heavyCells;
        Cells = cells;
        Blocks = BlocksFor(cells);
    }

    public int Cells { get; }

    /// <summary>How many cells it can come to have. Each of those to come is one item.</summary>
    internal int Capacity => Counts.Length;

    internal int Blocks { get; }

    /// <summary>
    /// Whether the table has outgrown the processor's caches, so that its scans would wait for memory.
    /// </summary>
    internal bool IsLarge => Blocks > 2048;

    internal Column[] Columns { get; }

    internal int[] Counts { get; }

    /// <summary>What a cell holds of one attribute. The attribute's histogram knows its values.</summary>
    public int EntryAt(int attribute, int cell) => Columns[attribute].EntryAt(cell);

    public int CountAt(int cell) => Counts[cell];

    internal JointHistogram WithRoom(int room) => new(
        Columns, [.. Counts, .. Enumerable.Repeat(1, room - Capacity)], Room.Copy(_heavyCells, BlocksFor(room)), Cells);

    /// <summary>A view of so many cells of the room.</summary>
    internal JointHistogram Showing(Column[] columns, int cells) => new(columns, Counts, _heavyCells, cells);

    internal bool HasOneItemToACell(int block) => _heavyCells[block] == 0;

    internal static int BlocksFor(int cells) => (cells + BlockSize - 1) / BlockSize;

    /// <summary>The cells that a block has: all 64, except in the last one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong CellsOf(int block) => BitSets.First(Cells - block * BlockSize);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int ItemsIn(int block, ulong cells)
    {
        var items = cells.Size();
        foreach (var heavy in (cells & _heavyCells[block]).Members())
        {
            items += Counts[block * BlockSize + heavy] - 1;
        }

        return items;
    }
}
