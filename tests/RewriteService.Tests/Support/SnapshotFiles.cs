using RewriteService.Core.Snapshots;
using RewriteService.Core.Statistics;
using RewriteService.Tables;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Support;

/// <summary>Small snapshots, told apart by their tables' names and numbers of items.</summary>
public static class SnapshotFiles
{
    public static byte[] Of(params (string Name, int Items)[] tables) =>
        Write([.. tables.Select(table => Build(table.Name, Enumerable.Repeat("red", table.Items)))]);

    public static byte[] Of(string name, IEnumerable<string> colors) => Write([Build(name, colors)]);

    private static byte[] Write(Table[] tables)
    {
        using var bytes = new MemoryStream();
        Snapshot.Write(tables, bytes);
        return bytes.ToArray();
    }

    private static Table Build(string name, IEnumerable<string> colors)
    {
        using var folder = new TemporaryFolder();
        folder.Write("catalog.csv", string.Join('\n', colors.Prepend("color")));
        folder.Write("table.json", $$"""
            { "table": "{{name}}", "catalog": "catalog.csv", "attributes": { "color": { "type": "categorical" } } }
            """);
        return TableLoader.Load(folder.Path, warn: _ => { }, progress: null, default).Single().Table;
    }
}
