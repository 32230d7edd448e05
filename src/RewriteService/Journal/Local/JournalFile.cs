using System.Buffers.Binary;
using System.IO.Hashing;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Win32.SafeHandles;
using RewriteService.Core;

namespace RewriteService.Journal.Local;

/// <summary>
/// The bytes of a local journal: a header, then frames. A frame is the records of one flush, and the next is written
/// only after that flush, so only the last can be torn. Checksums are salted, so no item's text passes for a frame.
/// </summary>
internal sealed class JournalFile : IDisposable
{
    public const int FormatVersion = 1;

    /// <summary>The magic number, the version, the salt, and the checksum of those.</summary>
    public const int HeaderBytes = 28;

    /// <summary>The length of the records, their checksum, and the checksum of those two.</summary>
    private const int FrameHeaderBytes = 20;

    private const int BlockBytes = 1 << 20;

    private readonly SafeFileHandle _handle;
    private readonly string _path;
    private long _salt;

    private JournalFile(string path, FileAccess access)
    {
        _path = path;
        _handle = File.OpenHandle(path, FileMode.Open, access, FileShare.ReadWrite | FileShare.Delete);
    }

    /// <summary>The end of the last whole frame that was written or read.</summary>
    public long Length { get; private set; } = HeaderBytes;

    private static ReadOnlySpan<byte> Magic => "RWJOURN\n"u8;

    /// <param name="like">A file whose frames will be copied into this one.</param>
    public static JournalFile Create(string path, JournalFile? like = null)
    {
        var salt = like?._salt ?? BitConverter.ToInt64(RandomNumberGenerator.GetBytes(sizeof(long)));
        var header = new byte[HeaderBytes];
        Magic.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(8), FormatVersion);
        BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(12), salt);
        BinaryPrimitives.WriteUInt64LittleEndian(header.AsSpan(20), XxHash3.HashToUInt64(header.AsSpan(0, 20)));
        File.WriteAllBytes(path, header);
        return Open(path, FileAccess.ReadWrite);
    }

    /// <exception cref="InputException">It is no journal, or one of a later version.</exception>
    public static JournalFile Open(string path, FileAccess access)
    {
        var file = new JournalFile(path, access);
        try
        {
            file.ReadHeader();
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The records of the whole frames. It ends before a torn one.</summary>
    /// <exception cref="InputException">A frame before the last is damaged.</exception>
    public IEnumerable<JournalRecord> Read(long? upTo = null)
    {
        var end = upTo ?? RandomAccess.GetLength(_handle);
        for (Length = HeaderBytes; ReadFrame(end) is { } frame; Length += FrameHeaderBytes + frame.Length)
        {
            using var reader = new BinaryReader(new MemoryStream(frame), Encoding.UTF8);
            while (reader.BaseStream.Position < frame.Length)
            {
                yield return JournalRecord.Read(reader);
            }
        }

        // Whoever gives an end knows that the frames before it were whole.
        if (upTo > Length)
        {
            throw Damaged();
        }
    }

    /// <summary>Takes the frames before a known end as read.</summary>
    public void SkipTo(long length) => Length = length;

    /// <summary>Cuts off what follows the last whole frame.</summary>
    /// <returns>How many bytes that was.</returns>
    public long DropTornEnd()
    {
        var torn = RandomAccess.GetLength(_handle) - Length;
        if (torn > 0)
        {
            RandomAccess.SetLength(_handle, Length);
            Flush();
        }

        return torn;
    }

    /// <summary>Writes one frame. If that fails, <see cref="Length"/> stays, and a torn end may follow it.</summary>
    public void Append(IEnumerable<JournalRecord> records, bool flushes)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, Encoding.UTF8);
        writer.Write(new byte[FrameHeaderBytes]);
        foreach (var record in records)
        {
            record.Write(writer);
        }

        var frame = bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
        BinaryPrimitives.WriteInt32LittleEndian(frame, frame.Length - FrameHeaderBytes);
        BinaryPrimitives.WriteUInt64LittleEndian(frame[4..], Checksum(frame[FrameHeaderBytes..]));
        BinaryPrimitives.WriteUInt64LittleEndian(frame[12..], Checksum(frame[..12]));
        RandomAccess.Write(_handle, frame, Length);
        if (flushes)
        {
            Flush();
        }

        Length += frame.Length;
    }

    /// <summary>Appends whole frames of the file that this one was created like.</summary>
    public void Copy(JournalFile other, long from, long to)
    {
        while (from < to)
        {
            var block = other.ReadBytes(from, (int)Math.Min(BlockBytes, to - from));
            RandomAccess.Write(_handle, block, Length);
            Length += block.Length;
            from += block.Length;
        }
    }

    public void Flush() => RandomAccess.FlushToDisk(_handle);

    public void Dispose() => _handle.Dispose();

    private void ReadHeader()
    {
        var header = RandomAccess.GetLength(_handle) < HeaderBytes ? [] : ReadBytes(0, HeaderBytes).AsSpan();
        if (!header.StartsWith(Magic)
            || BinaryPrimitives.ReadUInt64LittleEndian(header[20..]) != XxHash3.HashToUInt64(header[..20]))
        {
            throw new InputException(
                $"{_path} is no journal, or its header is damaged. Restore it from a backup; or rebuild the tables "
                + "from a source that has all changes, and delete it.");
        }

        var version = BinaryPrimitives.ReadInt32LittleEndian(header[8..]);
        _salt = version == FormatVersion
            ? BinaryPrimitives.ReadInt64LittleEndian(header[12..])
            : throw new InputException(
                $"{_path} is a journal of format {version}, and this program reads {FormatVersion}. Upgrade it.");
    }

    /// <summary>The records of the frame at <see cref="Length"/>; null at the end, or if it is torn.</summary>
    private byte[]? ReadFrame(long end)
    {
        if (end - Length < FrameHeaderBytes)
        {
            return null;
        }

        var header = ReadBytes(Length, FrameHeaderBytes);
        if (!IsFrameHeader(header))
        {
            return HasFrameAfter(Length, end) ? throw Damaged() : null;
        }

        var length = BinaryPrimitives.ReadInt32LittleEndian(header);
        var left = end - Length - FrameHeaderBytes;
        if (length > left)
        {
            return null;
        }

        var records = ReadBytes(Length + FrameHeaderBytes, length);
        if (Checksum(records) == BinaryPrimitives.ReadUInt64LittleEndian(header.AsSpan(4)))
        {
            return records;
        }

        return length < left ? throw Damaged() : null;
    }

    private bool HasFrameAfter(long offset, long end)
    {
        for (var start = offset + 1; end - start >= FrameHeaderBytes; start += BlockBytes)
        {
            var block = ReadBytes(start, (int)Math.Min(BlockBytes + FrameHeaderBytes, end - start));
            for (var at = 0; at + FrameHeaderBytes <= block.Length; at++)
            {
                if (IsFrameHeader(block.AsSpan(at, FrameHeaderBytes)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool IsFrameHeader(ReadOnlySpan<byte> header) =>
        BinaryPrimitives.ReadUInt64LittleEndian(header[12..]) == Checksum(header[..12]);

    private ulong Checksum(ReadOnlySpan<byte> bytes) => XxHash3.HashToUInt64(bytes, _salt);

    private byte[] ReadBytes(long offset, int count)
    {
        var bytes = new byte[count];
        for (var done = 0; done < count;)
        {
            var read = RandomAccess.Read(_handle, bytes.AsSpan(done), offset + done);
            done += read > 0 ? read : throw new EndOfStreamException($"{_path} was cut short while it was in use.");
        }

        return bytes;
    }

    private InputException Damaged() => new(
        $"The journal {_path} is damaged at byte {Length}, and has changes after that. Restore it from a backup; or "
        + "rebuild the tables from a source that has all changes, and delete it; or give up the changes from there "
        + $"on with: truncate -s {Length} '{_path}'");
}
