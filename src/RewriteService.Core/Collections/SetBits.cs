using System.Numerics;
using System.Runtime.CompilerServices;

namespace RewriteService.Core.Collections;

/// <summary>The positions of the ones in 64 bits, lowest first.</summary>
internal struct SetBits(ulong bits)
{
    public int Current { get; private set; }

    public readonly SetBits GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (bits == 0)
        {
            return false;
        }

        Current = BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        return true;
    }
}

/// <summary>64 bits as a set of the numbers from 0 to 63.</summary>
internal static class BitSets
{
    public static SetBits Members(this ulong set) => new(set);

    public static bool Has(this ulong set, int member) => (set >> member & 1) != 0;

    public static int Lowest(this ulong set) => BitOperations.TrailingZeroCount(set);

    public static int Size(this ulong set) => BitOperations.PopCount(set);

    /// <summary>Does not branch, so that a loop over blocks can wait for many of them at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Without(this ulong set, int member, bool when) => set & ~((when ? 1UL : 0) << member);

    /// <summary>The numbers below <paramref name="count"/>.</summary>
    public static ulong First(int count) => count >= 64 ? ulong.MaxValue : (1UL << count) - 1;
}
