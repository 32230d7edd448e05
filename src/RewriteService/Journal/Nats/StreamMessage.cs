using System.Text;

namespace RewriteService.Journal.Nats;

/// <summary>A record as the body of a message. The server gives it its position, and a batch its time.</summary>
internal static class StreamMessage
{
    private const byte FormatVersion = 1;

    public static byte[] Of(JournalRecord record)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, Encoding.UTF8);
        writer.Write(FormatVersion);
        record.Write(writer);
        return bytes.ToArray();
    }

    /// <summary>
    /// A message that cannot be read, as one of a later version, may have changed any table: it is a gap.
    /// </summary>
    public static JournalRecord Read(byte[]? body, ulong sequence, DateTimeOffset stored)
    {
        var record = TryRead(body ?? []) ?? new JournalRecord(RecordKind.Gap);
        var time = record.Kind is RecordKind.Batch or RecordKind.Gap ? stored : record.Time;
        return record with { Position = (long)sequence, Time = time };
    }

    /// <summary>The latest time that any message before this one can have. A mark knows it exactly.</summary>
    public static JournalRecord GapBefore(JournalRecord record, DateTimeOffset stored) => new(RecordKind.Gap)
    {
        Position = record.Position - 1,
        Time = record.Kind == RecordKind.Mark ? record.Time : stored,
    };

    private static JournalRecord? TryRead(byte[] body)
    {
        using var reader = new BinaryReader(new MemoryStream(body), Encoding.UTF8);
        try
        {
            return reader.ReadByte() == FormatVersion ? JournalRecord.Read(reader) : null;
        }
        catch (Exception fault)
            when (fault is IOException or InvalidDataException or FormatException or ArgumentException)
        {
            return null;
        }
    }
}
