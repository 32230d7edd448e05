using System.Globalization;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Evaluation.Recounting;

namespace RewriteService.Evaluation.Judging;

/// <summary>
/// The rows as labels know them. Where a table counts products, a variant's id stands for its product, in the labels
/// and in both rankings alike.
/// </summary>
internal sealed class JudgedCatalog(Labels labels)
{
    private readonly KeywordSearch _keywords = new(labels.Queries.Select(query => query.Text));

    /// <summary>For each name that a label may give, what is counted.</summary>
    private readonly Dictionary<string, string> _counted = [];

    public void Add(Table table, CatalogItem item, bool countsProducts)
    {
        var id = ItemKeys.IdOf(item, table);
        var counted = countsProducts ? ItemKeys.ProductOf(item) ?? id : id;
        foreach (var name in new[] { counted, id }.OfType<string>())
        {
            _counted.TryAdd(name, counted!);
        }

        _keywords.Add(counted, TextsOf(item, table.Definition));
    }

    public bool Has(string id) => _counted.ContainsKey(id);

    public string Counted(string id) => _counted.GetValueOrDefault(id, id);

    /// <summary>A product is as relevant as its most relevant variant.</summary>
    public Dictionary<string, double> GainsOf(JudgedQuery query) => query.Gains
        .GroupBy(label => Counted(label.Key), label => label.Value)
        .ToDictionary(gains => gains.Key, gains => gains.Max());

    public IEnumerable<string?> SearchKeywords(string text) => _keywords.Rank(text).Distinct();

    /// <summary>Every cell that is text, a number with its unit included. Not a bare number, true or false.</summary>
    private static IEnumerable<string> TextsOf(CatalogItem item, TableDefinition table)
    {
        var values =
            from attribute in table.Attributes.Zip(item.Values)
            from value in attribute.Second
            where value.Kind == ScalarKind.Text || attribute.First.Unit is not null
            select $"{value} {attribute.First.Unit}";
        var others = item.OtherFields
            .Where(other => !Names.Same(other.Key, table.IdColumn ?? ""))
            .Select(other => item.TextOf(new WordColumn(other.Key))!)
            .Where(text => !double.TryParse(text, CultureInfo.InvariantCulture, out _));
        return values.Concat(others).Where(text => !bool.TryParse(text, out _));
    }
}
