using RewriteService.Core;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Trails;

/// <summary>Finds which values of one table a search asked for. Text is parsed just as a request's is.</summary>
internal sealed class SearchResolver(Table table, Moves[] moves)
{
    private readonly Lazy<TableSet> _parser = new(() => new TableSet([table]));

    /// <summary>
    /// Whether a filter is about the attribute: brand, filters.brand or brand.values, or the index's name for it.
    /// </summary>
    public static bool IsAbout(string filter, AttributeDefinition attribute) => Rest(filter, attribute) is not null;

    /// <summary>
    /// For each of the attributes that learn, the codes that were asked for. A filter wins over the text.
    /// </summary>
    public int[][] Resolve(Search search)
    {
        var terms = Parse(search.Text);
        return Array.ConvertAll(moves, one =>
        {
            var attribute = one.Attribute;
            var filtered = search.Filters
                .Where(filter => Rest(filter.Name, attribute.Definition) is "" or "VALUE." or "VALUES." or "KEYWORD.")
                .SelectMany(filter => Value(attribute, filter.Value))
                .ToList();
            var typed = terms
                .Where(term => term.Attribute == attribute && term.Requested.Exclude is null)
                .SelectMany(term => term.Values);
            return (filtered.Count > 0 ? filtered : typed).Select(one.CodeOfSearched).Distinct().ToArray();
        });
    }

    /// <summary>What follows the attribute's name in a filter's, folded; null if it is not there.</summary>
    private static string? Rest(string filter, AttributeDefinition attribute)
    {
        var path = $".{Names.Fold(filter)}.";
        return After(attribute.EffectiveField) ?? After(attribute.Name);

        string? After(string name) => path.Split($".{Names.Fold(name)}.", 2) is [_, var rest] ? rest : null;
    }

    private static Scalar[] Value(TableAttribute attribute, string text)
    {
        if (attribute.Definition.Type is AttributeType.Date or AttributeType.Geo)
        {
            // Nothing is learned of them.
            return [];
        }

        if (attribute.IsNumeric)
        {
            return Quantity.TryParse(text, attribute.Unit, out var quantity) && attribute.Read(quantity) is { } number
                ? [number]
                : [];
        }

        // In a URL a plus is a space, but HDR10+ is a value.
        var spaced = text.Replace('+', ' ');
        return string.IsNullOrWhiteSpace(text) || text.Length > Limits.MaxTextLength ? []
            : attribute.Values.Find(text) < 0 && attribute.Values.Find(spaced) >= 0 ? [spaced]
            : [text];
    }

    private IReadOnlyList<Term> Parse(string text)
    {
        try
        {
            return text.Length is 0 or > Limits.MaxTextLength
                ? []
                : _parser.Value.Resolve(new RewriteRequest { Table = table.Name, Text = text }).Terms;
        }
        catch (RequestException)
        {
            // What the service would refuse as a request names no value, and the visit's moves still count.
            return [];
        }
    }
}
