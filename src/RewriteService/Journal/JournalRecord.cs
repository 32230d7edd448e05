using System.Text;

namespace RewriteService.Journal;

/// <summary>Journals store the numbers.</summary>
internal enum RecordKind : byte
{
    /// <summary>The edits of one write.</summary>
    Batch,

    /// <summary>Changes up to the record's time are no longer kept. With no table, it is about all.</summary>
    Gap,

    /// <summary>
    /// The table was first built with this content, its snapshot's id, from a source of the record's time.
    /// </summary>
    Base,

    /// <summary>Only moves the position on.</summary>
    Mark,

    /// <summary>Like a base, for a content that could not take its changes. It frees none of them.</summary>
    Refused,
}

internal sealed record JournalRecord(RecordKind Kind, string Table = "", ReadOnlyMemory<byte> Content = default)
{
    public long Position { get; init; }

    public DateTimeOffset Time { get; init; }

    public static JournalRecord OfBase(string table, string snapshot, DateTimeOffset asOf) =>
        new(RecordKind.Base, table, Encoding.UTF8.GetBytes(snapshot)) { Time = asOf };

    /// <summary>Whether both are notes of the same content of a table, and this one dates it no later.</summary>
    public bool Dates(JournalRecord other) => Content.Span.SequenceEqual(other.Content.Span) && Time <= other.Time;

    /// <exception cref="InvalidDataException">It is cut short, or of an unknown kind.</exception>
    public static JournalRecord Read(BinaryReader reader)
    {
        var kind = (RecordKind)reader.ReadByte();
        return !Enum.IsDefined(kind)
            ? throw new InvalidDataException($"a record is of the unknown kind {kind}")
            : new JournalRecord(kind)
            {
                Position = reader.ReadInt64(),
                Time = DateTimeOffset.UnixEpoch.AddTicks(reader.ReadInt64()),
                Table = reader.ReadString(),
                Content = ReadContent(reader),
            };
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write((byte)Kind);
        writer.Write(Position);
        writer.Write((Time - DateTimeOffset.UnixEpoch).Ticks);
        writer.Write(Table);
        writer.Write7BitEncodedInt(Content.Length);
        writer.Write(Content.Span);
    }

    private static byte[] ReadContent(BinaryReader reader)
    {
        var length = reader.Read7BitEncodedInt();
        return length >= 0 && length <= reader.BaseStream.Length - reader.BaseStream.Position
            ? reader.ReadBytes(length)
            : throw new InvalidDataException("a record is cut short");
    }
}
