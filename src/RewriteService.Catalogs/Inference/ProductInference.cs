using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Core;
using RewriteService.Core.Schema;

namespace RewriteService.Catalogs.Inference;

/// <summary>Settles whether a catalog has products, which column names them, and what is counted by default.</summary>
internal sealed class ProductInference
{
    /// <summary>Beyond this, a column called "product" more likely holds kinds of product.</summary>
    private const int MaxMeanVariants = 30;

    private readonly CatalogProfile _catalog;
    private readonly TableSettings _settings;

    public ProductInference(CatalogProfile catalog)
    {
        _catalog = catalog;
        _settings = catalog.Settings;
        Column = FindColumn();
        Check();
    }

    /// <summary>The same for every table of a split catalog.</summary>
    public string? Column { get; }

    public bool IsNested =>
        _catalog.Variants is { } path && (_settings.Nested ?? _catalog.Columns.HintOf(path).NestedIn == path);

    /// <summary>
    /// A record with nested variants is a product, and so is counted as one, unless the settings differ.
    /// </summary>
    public CountBy CountBy => _settings.KnowsItems
        ? _settings.CountBy ?? (_catalog.Variants is null ? CountBy.Item : CountBy.Product)
        : CountBy.Item;

    private void Check()
    {
        if (_settings is { KnowsItems: true, CountBy: CountBy.Product } && (Column ?? _catalog.Variants) is null)
        {
            throw new InputException($"{_catalog.Source} shows no products for \"countBy\". Name the column that "
                + "variants share in \"product\", or their nested array in \"variants\".");
        }

        if (_settings is { KnowsItems: true, Nested: true } && _catalog.Variants is null)
        {
            throw new InputException(
                $"{_catalog.Source} shows no variants for \"nested\". Name their array in \"variants\".");
        }
    }

    private string? FindColumn() => _settings switch
    {
        { KnowsItems: false } or { Product: TableSettings.Off } => null,
        { Product: { } given } => _catalog.Columns[_catalog.Columns.Find(given)],
        _ => _catalog.ShopProductColumn
            ?? _catalog.Tables.Select(table => Infer(_catalog.ColumnsOf(table)))
                .FirstOrDefault(column => column is not null),
    };

    private string? Infer(IReadOnlyList<ColumnFacts> columns)
    {
        var id =
            _settings.Id is { } given ? columns[_catalog.Columns.Find(given)].Column : ColumnFilter.IdColumn(columns);
        if (_catalog.Variants is not null)
        {
            return id is not null && !Node.IsUnder(id, _catalog.Variants)
                ? id
                : ColumnFilter.IdColumn([.. columns.Where(column => !column.IsOfVariants)]);
        }

        var hasOptions = id is not null && columns.Any(column => column.Name.IsOption);
        return columns
            .Where(column => column.Profile is { Filled: > 0, Lists: 0 })
            .Where(column => column.Name.IsVariantGroup || (hasOptions && column.Column != id && GroupsFew(column)))
            .MaxBy(column => (column.Name.IsVariantGroup, column.Name.IsId))?.Column;
    }

    private static bool GroupsFew(ColumnFacts column) => column.Name.MayBeProduct && !column.IsUnique
        && column.Profile.Filled <= MaxMeanVariants * column.Profile.Distinct;
}
