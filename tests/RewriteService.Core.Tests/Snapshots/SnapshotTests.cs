using System.Text.Json;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Snapshots;
using RewriteService.Core.Statistics;
using RewriteService.Core.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Core.Tests.Snapshots;

public sealed class SnapshotTests
{
    internal static byte[] BytesOf(params Table[] tables)
    {
        using MemoryStream stream = new();
        Snapshot.Write(tables, stream);
        return stream.ToArray();
    }

    [Fact]
    public void A_table_survives_a_round_trip() => Seeds.Each(40, seed =>
    {
        var catalog = new RandomCatalog(seed);
        var bytes = BytesOf(catalog.Table);
        var copy = Assert.Single(Read(bytes));

        Assert.Equal(bytes, BytesOf(copy));
        Assert.Equal(JsonSerializer.Serialize(catalog.Definition), JsonSerializer.Serialize(copy.Definition));
        var request = catalog.Request();
        foreach (var algorithm in Algorithm.All)
        {
            var (before, after) = (Answer(catalog.Table), Answer(copy));
            Assert.Equal(
                (before.Text, before.Count, before.MeanDistance), (after.Text, after.Count, after.MeanDistance));

            Answers.Answer Answer(Table table) =>
                table.Rewrite(request, options => options with { Algorithm = algorithm });
        }
    });

    [Fact]
    public void The_id_follows_the_content_and_not_the_order_of_the_rows() => Seeds.Each(30, seed =>
    {
        var catalog = new RandomCatalog(seed);

        // Items with the same id, or with none, can only keep the order in which they came.
        Schema.CatalogItem[] items = [.. catalog.Items.Select((item, row) => item with { Id = $"i{row}" })];

        Assert.Equal(IdOf(items), IdOf(items.Reverse()));
        Assert.NotEqual(IdOf(items), IdOf([.. items, items[0]]));

        string IdOf(IEnumerable<Schema.CatalogItem> rows) =>
            RandomCatalog.Build(catalog.Definition, rows, catalog.Distances).SnapshotId;
    });

    [Fact]
    public void Every_truncation_is_refused_as_one()
    {
        var generated = new RandomCatalog(3, maxAttributes: 3, maxRows: 5).Table;
        var bytes = BytesOf(Examples.Televisions(), Examples.Shoes(), generated);
        for (var length = 0; length < bytes.Length; length++)
        {
            Assert.Contains("truncated", Assert.Throws<InputException>(() => Read(bytes[..length])).Message);
        }
    }

    [Fact]
    public void Every_changed_byte_is_refused_with_the_reason()
    {
        var bytes = BytesOf(Examples.Televisions(), Examples.Shoes());
        for (var at = 0; at < bytes.Length; at++)
        {
            byte[] changed = [.. bytes];
            changed[at] ^= 0x10;
            var reason = at switch
            {
                < 8 => "magic number",
                < 12 => "newer format",
                < 20 => "promises",
                _ => "checksum",
            };
            Assert.Contains(reason, Assert.Throws<InputException>(() => Read(changed)).Message);
        }
    }

    [Fact]
    public void A_failed_save_leaves_the_old_snapshot_and_no_litter()
    {
        using TemporaryFolder folder = new();
        var path = folder.PathOf("tv.stats");
        Snapshot.Save([Examples.Televisions()], path);

        Assert.ThrowsAny<Exception>(() => Snapshot.Save([Examples.Televisions(joint: false), null!], path));

        Assert.Equal([path], Directory.GetFiles(folder.Path));
        Assert.Equal(Examples.Televisions().SnapshotId, Assert.Single(Snapshot.Load(path)).SnapshotId);
    }

    [Fact]
    public void An_attribute_with_more_values_than_two_bytes_can_number_survives()
    {
        var serials = Enumerable.Range(1, 66_000).Select(serial => $"{serial}");
        var table = Examples.Build([Examples.Number("serial")], [.. serials]);

        Assert.Equal("serial 65998 to 70000", Read(BytesOf(table))[0].Rewrite("'serial': 70000", "'k': 3").Text);
    }

    private static IReadOnlyList<Table> Read(byte[] bytes) => Snapshot.Read(new MemoryStream(bytes));
}
