using System.Runtime.InteropServices;

namespace RewriteService.Core.Collections;

/// <summary>Compares sets of codes, each of which is an ascending array.</summary>
internal sealed class CodeSetComparer : IEqualityComparer<int[]>, IComparer<int[]>
{
    public static CodeSetComparer Instance { get; } = new();

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int Compare(int[]? x, int[]? y) => x.AsSpan().SequenceCompareTo(y);

    public int GetHashCode(int[] set)
    {
        HashCode hash = default;
        hash.AddBytes(MemoryMarshal.AsBytes(set.AsSpan()));
        return hash.ToHashCode();
    }
}
