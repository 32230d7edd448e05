using System.Buffers.Binary;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Snapshots;

/// <summary>
/// The .stats file: one or more tables, behind a header of a magic number, the format version, and the length and
/// checksum of the rest. Numbers are little-endian.
/// </summary>
public static class Snapshot
{
    public const string Extension = ".stats";
    public const int FormatVersion = 2;

    private const int VersionOffset = 8;
    private const int LengthOffset = 12;
    private const int ChecksumOffset = 20;
    private const int HeaderLength = 28;

    private static ReadOnlySpan<byte> Magic => "RWSTATS\n"u8;

    /// <summary>
    /// Writes beside the target and renames, so that a reader sees the old file or the new one, whatever happens.
    /// </summary>
    public static void Save(IReadOnlyList<Table> tables, string path)
    {
        var target = Path.GetFullPath(path);
        var temporary = $"{target}.{Guid.NewGuid():N}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
            {
                Write(tables, file);
                file.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write {path}: {fault.Message}", fault);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    /// <exception cref="InputException">
    /// The file cannot be read, or is not a whole snapshot of a known format.
    /// </exception>
    public static IReadOnlyList<Table> Load(string path)
    {
        try
        {
            var sharing = FileShare.ReadWrite | FileShare.Delete;
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, sharing, 1 << 16);
            return Read(file);
        }
        catch (Exception fault) when (fault is InputException or IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot load {path}: {fault.Message}", fault);
        }
    }

    /// <param name="stream">Must be able to seek, as the header is filled in last.</param>
    public static void Write(IReadOnlyList<Table> tables, Stream stream)
    {
        var start = stream.Position;
        Span<byte> header = stackalloc byte[HeaderLength];
        stream.Write(header);
        var output = new SnapshotOutput(stream);
        output.Write(tables.Count);
        foreach (var table in tables)
        {
            TableWriter.Write(table, output);
        }

        var end = stream.Position;
        Magic.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header[VersionOffset..], FormatVersion);
        BinaryPrimitives.WriteInt64LittleEndian(header[LengthOffset..], end - start - HeaderLength);
        BinaryPrimitives.WriteUInt64LittleEndian(header[ChecksumOffset..], output.Checksum);
        stream.Position = start;
        stream.Write(header);
        stream.Position = end;
    }

    /// <param name="stream">Must know its length.</param>
    public static IReadOnlyList<Table> Read(Stream stream)
    {
        var (version, length, checksum) = ReadHeader(stream);
        var input = new SnapshotInput(stream, length);
        Table[] tables;
        try
        {
            tables = input.ReadList(() => TableReader.Read(input, version));
            SnapshotInput.Require(tables.Length > 0 && input.Remaining == 0, "the list of tables");
        }
        catch (InputException) when (input.ChecksumOfWhole() != checksum)
        {
            throw Damaged();
        }

        return input.ChecksumOfWhole() == checksum ? tables : throw Damaged();

        static InputException Damaged() =>
            new("the snapshot is damaged: its checksum does not match its content. Build or copy it again.");
    }

    private static (int Version, long Length, ulong Checksum) ReadHeader(Stream stream)
    {
        Span<byte> header = stackalloc byte[HeaderLength];
        var read = stream.ReadAtLeast(header, HeaderLength, throwOnEndOfStream: false);
        if (!Magic.StartsWith(header[..Math.Min(read, Magic.Length)]))
        {
            throw new InputException("it is not a snapshot: the magic number is wrong. Make one with 'rewrite build'.");
        }

        if (read < HeaderLength)
        {
            throw new InputException(
                $"the snapshot is truncated: it has {read} bytes, and the header alone takes {HeaderLength}.");
        }

        var version = BinaryPrimitives.ReadInt32LittleEndian(header[VersionOffset..]);
        if (version is < 1 or > FormatVersion)
        {
            throw new InputException(version > FormatVersion
                ? $"the snapshot has the newer format version {version}, and this release reads up to {FormatVersion}. "
                    + "Upgrade, or build it again."
                : $"the snapshot is damaged: there is no format version {version}.");
        }

        var declared = BinaryPrimitives.ReadInt64LittleEndian(header[LengthOffset..]);
        var actual = stream.Length - stream.Position;
        if (declared != actual)
        {
            var fault = actual < declared ? "truncated" : "damaged";
            throw new InputException(
                $"the snapshot is {fault}: its header promises {declared} bytes of content, and it has {actual}.");
        }

        return (version, declared, BinaryPrimitives.ReadUInt64LittleEndian(header[ChecksumOffset..]));
    }
}
