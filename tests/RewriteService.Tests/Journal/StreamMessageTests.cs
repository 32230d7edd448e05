using RewriteService.Journal;
using RewriteService.Journal.Nats;

namespace RewriteService.Tests.Journal;

public sealed class StreamMessageTests
{
    /// <summary>The version, the kind, a position and a time of 0, the table, and a delete of the sku A1.</summary>
    private static readonly byte[] Format1 =
        [1, 0, .. new byte[16], 4, .. "shop"u8, 14, 1, 2, 1, 2, .. "A1"u8, 0, 0, 3, .. "sku"u8, 0, 0];

    [Fact]
    public void A_message_of_format_1_is_read_and_written_as_ever()
    {
        var record = Read(Format1);

        Assert.Equal((RecordKind.Batch, "shop", 7), (record.Kind, record.Table, record.Position));
        var (edits, naming) = EditCodec.Decode(record.Content);
        var edit = Assert.Single(edits);
        Assert.Equal("Delete Item sku A1", $"{edit.Verb} {edit.Target} {naming.Id} {edit.Key}");
        Assert.Equal(
            Format1, StreamMessage.Of(record with { Position = 0, Content = EditCodec.Encode(edits, naming) }));
    }

    [Fact]
    public void A_message_that_is_cut_short_or_of_a_later_format_is_a_gap_for_every_table()
    {
        var bodies = Enumerable.Range(0, Format1.Length).Select(length => Format1[..length]);

        Assert.All(
            bodies.Append([2, .. Format1[1..]]).Select(Read),
            record => Assert.Equal((RecordKind.Gap, ""), (record.Kind, record.Table)));
    }

    [Fact]
    public void Any_bytes_give_a_record_that_is_no_larger_than_they_are()
    {
        var random = new Random(14);
        for (var round = 0; round < 5000; round++)
        {
            var body = Format1.ToArray();
            var at = random.Next(body.Length);
            random.NextBytes(body.AsSpan(at, Math.Min(random.Next(1, 6), body.Length - at)));

            Assert.InRange(Read(body).Content.Length, 0, body.Length);
        }
    }

    private static JournalRecord Read(byte[] body) => StreamMessage.Read(body, sequence: 7, DateTimeOffset.UnixEpoch);
}
