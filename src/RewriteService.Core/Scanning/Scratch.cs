using System.Buffers;
using System.Runtime.CompilerServices;

namespace RewriteService.Core.Scanning;

/// <summary>Working memory for one rewrite: rented from the shared pools, and all given back at the end.</summary>
internal sealed class Scratch : IDisposable
{
    [ThreadStatic]
    private static Scratch? _idle;

    private readonly List<(Array Array, Action<Array> GiveBack)> _rented = [];

    public static Scratch Open()
    {
        var scratch = _idle ?? new Scratch();
        _idle = null;
        return scratch;
    }

    /// <summary>An array of at least that length, holding whatever its last user left.</summary>
    public T[] Rent<T>(int length)
        where T : struct
    {
        var array = ArrayPool<T>.Shared.Rent(length);
        _rented.Add((array, static rented => GiveBack((T[])rented)));
        return array;
    }

    /// <summary>Makes an array at least that long, and keeps its content.</summary>
    public void Grow<T>(ref T[] array, int length)
        where T : unmanaged
    {
        if (array.Length < length)
        {
            var larger = Rent<T>(length);
            array.AsSpan().CopyTo(larger);
            array = larger;
        }
    }

    public void Dispose()
    {
        foreach (var (array, giveBack) in _rented)
        {
            giveBack(array);
        }

        _rented.Clear();
        _idle = this;
    }

    /// <summary>References are cleared, or the pool would keep a replaced table alive.</summary>
    private static void GiveBack<T>(T[] array) =>
        ArrayPool<T>.Shared.Return(array, RuntimeHelpers.IsReferenceOrContainsReferences<T>());
}
