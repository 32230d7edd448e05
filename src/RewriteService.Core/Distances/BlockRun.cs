namespace RewriteService.Core.Distances;

/// <summary>Neighbouring blocks in which no cell has a lower ring or a lower key than these.</summary>
internal readonly record struct BlockRun(int First, int Count, int Ring, double Key)
{
    /// <summary>Its part of a byte for each block. It may have been found for a later, longer table.</summary>
    public Span<byte> PartOf(Span<byte> blocks) =>
        blocks[Math.Min(First, blocks.Length)..Math.Min(First + Count, blocks.Length)];
}
