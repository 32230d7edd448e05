using System.Buffers;

namespace RewriteService.Core.Scanning;

/// <summary>Working memory for one rewrite: rented from the shared pools, and all given back at the end.</summary>
internal sealed class Scratch
{
    private readonly List<(Array Array, Action<Array> GiveBack)> _rented = [];

    /// <summary>An array of at least that length, holding whatever its last user left.</summary>
    public T[] Rent<T>(int length)
        where T : unmanaged
    {
        var array = ArrayPool<T>.Shared.Rent(length);
        _rented.Add((array, static rented => ArrayPool<T>.Shared.Return((T[])rented)));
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

    public void GiveBack()
    {
        foreach (var (array, giveBack) in _rented)
        {
            giveBack(array);
        }

        _rented.Clear();
    }
}
