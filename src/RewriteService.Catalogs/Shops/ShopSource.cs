using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Shops;

/// <summary>Turns a reader of a shop system's export into a reader of its items.</summary>
internal delegate RowReader ShopAdapter(RowReader export, ReadContext context);

/// <summary>A catalog whose rows, if a known shop system exported them, are rearranged into one for each item.</summary>
internal sealed class ShopSource(RowSource export) : RowSource
{
    // Each looks at the header, and returns null for an export that is not its own. It may read the rows first.
    private static readonly Func<RowReader, ShopAdapter?>[] Systems =
        [ShopifyRows.For, WooCommerceRows.For, BigCommerceRows.For, ChildRows.For, PackedRows.ForMagento, PackedRows.ForMerchant];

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
                _adapt = Recognise(context);
                _recognised = true;
            }
        }

        return _adapt is null ? export.Open(context) : _adapt(export.Open(context), context).Start();
    }

    private ShopAdapter? Recognise(ReadContext context)
    {
        RowReader? rows = null;
        try
        {
            foreach (var system in Systems)
            {
                // Opening a workbook is slow, so a reader serves until one of the systems has moved it.
                if (rows is not { HasRead: false })
                {
                    rows?.Dispose();
                    rows = null;
                    rows = export.Open(context);
                }

                if (system(rows) is { } adapter)
                {
                    return adapter;
                }
            }

            return null;
        }
        finally
        {
            rows?.Dispose();
        }
    }
}
