using System.Diagnostics.CodeAnalysis;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using RewriteService.Core.Collections;

namespace RewriteService.Core.Snapshots;

/// <summary>
/// Reads what <see cref="SnapshotOutput"/> wrote. It trusts no length: none can claim more than the bytes left.
/// </summary>
internal sealed class SnapshotInput(Stream stream, long length)
{
    private readonly XxHash3 _hash = new();

    public long Remaining { get; private set; } = length;

    public static void Require([DoesNotReturnIf(false)] bool holds, string part)
    {
        if (!holds)
        {
            throw new InputException($"the snapshot is damaged: there is a fault in {part}. Build it again.");
        }
    }

    /// <summary>Reads whatever is left, and returns the checksum of everything.</summary>
    public ulong ChecksumOfWhole()
    {
        _hash.Append(stream);
        return _hash.GetCurrentHashAsUInt64();
    }

    public T Read<T>()
        where T : unmanaged
    {
        T value = default;
        Fill(new Span<T>(ref value));
        return value;
    }

    public bool ReadFlag() => Read<byte>() != 0;

    public T[] ReadArray<T>()
        where T : unmanaged
    {
        var items = new T[ReadLength(Unsafe.SizeOf<T>())];
        Fill<T>(items);
        return items;
    }

    public string ReadText() => Encoding.UTF8.GetString(ReadArray<byte>());

    public T[] ReadList<T>(Func<T> read)
    {
        List<T> items = [];
        for (var left = ReadLength(sizeof(int)); left > 0; left--)
        {
            items.Add(read());
        }

        return [.. items];
    }

    public string[] ReadTexts() => ReadList(ReadText);

    public string? ReadOptionalText() => ReadTexts().FirstOrDefault();

    public T? ReadOptional<T>()
        where T : unmanaged => ReadArray<T>() is [var value] ? value : null;

    /// <summary>Rows of codes below <paramref name="limit"/>.</summary>
    public Rows<int> ReadRows(int limit, string part)
    {
        var (starts, codes) = (ReadArray<int>(), ReadCodes(limit, part));
        return CheckedRows(starts, codes, part);
    }

    public int[] ReadCodes(int limit, string part)
    {
        var codes = ReadArray<int>();
        Require(codes.Length == 0 || (limit > 0 && !codes.ContainsAnyExceptInRange(0, limit - 1)), part);
        return codes;
    }

    public static Rows<T> CheckedRows<T>(int[] starts, T[] items, string part)
    {
        Require(starts is [0, ..] && starts[^1] == items.Length, part);
        for (var row = 1; row < starts.Length; row++)
        {
            Require(starts[row - 1] <= starts[row], part);
        }

        return new Rows<T>(starts, items);
    }

    private int ReadLength(int bytesPerItem)
    {
        var length = Read<int>();
        Require(length >= 0 && (long)length * bytesPerItem <= Math.Min(Remaining, Array.MaxLength), "a length");
        return length;
    }

    public void Fill<T>(Span<T> items)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(items);
        Require(bytes.Length <= Remaining, "a length");
        Require(stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length, "a length");
        _hash.Append(bytes);
        Remaining -= bytes.Length;
    }
}
