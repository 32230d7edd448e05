using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Shops;

/// <summary>Turns a reader of a shop system's export into a reader of its items.</summary>
internal delegate RowReader ShopAdapter(RowReader export, ReadContext context);

/// <summary>A catalog whose rows, if a known shop system exported them, are rearranged into one for each item.</summary>
internal sealed class ShopSource(RowSource export) : RowSource
{
    // Each looks at the header, and returns null for an export that is not its own. It may read the rows to prepare.
    private static readonly Func<RowReader, ShopAdapter?>[] Systems = [ShopifyRows.For, WooCommerceRows.For, MagentoRows.For];

    private readonly Lock _recognising = new();
    private ShopAdapter? _adapt;
    private bool _recognised;

    public override string Name => export.Name;

    public override RowReader Open(ReadContext context)
    {
        lock (_recognising)
        {
            if (!_recognised)
            {
                using var rows = export.Open(context);
                _adapt = Systems.Select(system => system(rows)).FirstOrDefault(adapter => adapter is not null);
                _recognised = true;
            }
        }

        return _adapt is null ? export.Open(context) : _adapt(export.Open(context), context).Start();
    }
}
