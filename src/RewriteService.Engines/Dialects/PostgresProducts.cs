using RewriteService.Core.Queries;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Dialects.PostgresValues;

namespace RewriteService.Engines.Dialects;

/// <summary>How rows are grouped into products.</summary>
internal static class PostgresProducts
{
    /// <summary>
    /// The column that the rows of one product share; null unless products are counted and rows are variants.
    /// </summary>
    public static string? ProductColumn(Query query, string? productField = null)
    {
        var areRows = IndexProducts.AreDocuments(query.Table) && !query.Table.Definition.IsNested;
        return query.CountsProducts && !areRows ? IndexProducts.KeyOf(query.Table, productField)?.Name : null;
    }

    /// <summary>A row with no key is a product of its own.</summary>
    public static string? ProductKey(Query query, string? productField = null) =>
        ProductColumn(query, productField) is { } column
            ? $"COALESCE(NULLIF(btrim({Identifier(column)}::text), ''), gen_random_uuid()::text)"
            : null;
}
