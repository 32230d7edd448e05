using System.Globalization;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Dialects.Readers;

/// <summary>Evaluates a sort by Solr's function queries. The queries inside it run on Lucene.NET.</summary>
internal sealed class SolrSortReader(string sort, LuceneReader index)
{
    private readonly Scanner _text = new(sort);

    public Func<Document, double?> Descending() => _text.Whole(_text.Closed(Function(), " desc"));

    private Func<Document, double?> Function()
    {
        var name = _text.While(char.IsAsciiLetter);
        if (name.Length == 0)
        {
            var number = _text.Number();
            return _ => number;
        }

        _text.Expect("(");
        return _text.Closed(
            name switch { "field" => Field(), "query" => Query(), _ => Call(name, _text.Separated(",", Function)) },
            ")");
    }

    private Func<Document, double?> Field()
    {
        _text.Expect("\"");
        var field = _text.QuotedUntil('"');

        // The default schema's numbers are multi-valued, and need this selector.
        _text.Expect(",min");
        return document => document.Fields[field].Select(value => (double?)value.Number).SingleOrDefault();
    }

    private Func<Document, double?> Query()
    {
        _text.Expect("{!lucene v='");
        var query = _text.Closed(_text.QuotedUntil('\''), "},0");
        var mark = query.LastIndexOf("^=", StringComparison.Ordinal);
        var (matches, score) =
            (index.Search(query[..mark]), double.Parse(query[(mark + 2)..], CultureInfo.InvariantCulture));
        return document => matches.Contains(document.Id) ? score : 0;
    }

    /// <summary>In arithmetic, a missing field counts as 0.</summary>
    private static Func<Document, double?> Call(string name, List<Func<Document, double?>> arguments) => document =>
        (name, arguments.ConvertAll(argument => argument(document) ?? 0)) switch
        {
            ("exists", [_]) => arguments[0](document) is null ? 0 : 1,
            ("if", [var test, var then, var otherwise]) => test != 0 ? then : otherwise,
            ("sum", var terms) => terms.Sum(),
            ("max", var terms) => terms.Max(),
            ("product", [var left, var right]) => left * right,
            ("sub", [var left, var right]) => left - right,
            ("div", [var left, var right]) => left / right,
            _ => throw new NotSupportedException(name),
        };
}
