using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Core;
using RewriteService.Core.Building;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Items;

/// <summary>
/// A catalog whose tables are planned, so that its rows can be read as items. Passes may run side by side.
/// </summary>
internal sealed record PlannedCatalog(RowSource Source, TableSettings Settings, IReadOnlyList<TablePlan> Tables)
{
    /// <summary>The second pass: a builder for each table, with all of its items added.</summary>
    public TableBuilder[] Fill(ReadContext context)
    {
        BuilderSink[] sinks = [.. Tables.Select(table => new BuilderSink(new TableBuilder(table.Definition)))];
        foreach (var (reader, items) in Pass(context, only: null))
        {
            reader.AddTo(sinks[reader.Table], items);
        }

        return Tables.Zip(sinks).All(table => table.First.Items == table.Second.Builder.Items)
            ? Array.ConvertAll(sinks, sink => sink.Builder)
            : throw new InputException($"{Source.Name} changed while it was being read. Build again.");
    }

    /// <param name="only">The position of the one table to read, or null for all.</param>
    public IEnumerable<(int Table, CatalogItem Item)> ReadItems(ReadContext context, int? only = null) =>
        Pass(context, only).Select(row => (row.Reader.Table, row.Reader.ReadItem(row.Items)));

    private IEnumerable<(ItemReader Reader, int Items)> Pass(ReadContext context, int? only)
    {
        using var rows = Source.Open(context);
        var readers = Tables.Index()
            .Where(table => only is null || table.Index == only)
            .ToDictionary(
                table => table.Item.Key, table => new ItemReader(table.Index, table.Item, rows), Names.Comparer);
        var router = new RowRouter<ItemReader>(rows, Settings, readers.GetValueOrDefault, context.Warn);
        foreach (var row in new RowsByTable<ItemReader>(rows, router, isSplit: readers.Count > 1).Read())
        {
            yield return row;
        }

        foreach (var reader in readers.Values)
        {
            reader.Report(context.Warn);
        }
    }
}
