using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using RewriteService.Core.Collections;

namespace RewriteService.Core.Snapshots;

/// <summary>
/// Writes the format's primitives, and hashes them on the way. An array or a string is its length, then its items.
/// </summary>
internal sealed class SnapshotOutput(Stream stream)
{
    private readonly XxHash3 _hash = new();

    public ulong Checksum => _hash.GetCurrentHashAsUInt64();

    public void Write<T>(T value)
        where T : unmanaged => WriteBytes(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    public void WriteArray<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        Write(items.Length);
        WriteBytes(MemoryMarshal.AsBytes(items));
    }

    public void WriteText(string text) => WriteArray<byte>(Encoding.UTF8.GetBytes(text));

    public void WriteList<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        Write(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public void WriteTexts(IReadOnlyCollection<string> texts) => WriteList(texts, WriteText);

    /// <summary>What may be absent is a list of none or one.</summary>
    public void WriteOptionalText(string? text) => WriteTexts(text is null ? [] : [text]);

    public void WriteOptional<T>(T? value)
        where T : unmanaged => WriteArray<T>(value is { } present ? [present] : []);

    public void WriteRows(Rows<int> rows)
    {
        WriteArray<int>(rows.Starts);
        WriteArray<int>(rows.Items);
    }

    private void WriteBytes(ReadOnlySpan<byte> bytes)
    {
        _hash.Append(bytes);
        stream.Write(bytes);
    }
}
