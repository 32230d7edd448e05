using System.Runtime.CompilerServices;
using System.Text;
using RewriteService.Core.Schema;

namespace RewriteService.Engines.Filters;

/// <summary>What an engine makes of a text before it compares it, and so which values it cannot tell apart.</summary>
internal sealed class Folding(Func<string, string> fold)
{
    private readonly ConditionalWeakTable<IndexField, ILookup<string, (string Text, int Code)>> _catalogs = [];

    /// <summary>Unicode's compatibility decomposition. Broken UTF-16 is replaced first, or it would throw.</summary>
    public static string Decomposed(string text) => Ascii.IsValid(text)
        ? text
        : Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\uFFFE', '\uFFFD')
            .Normalize(NormalizationForm.FormKD);

    public string Of(string text) => fold(text);

    /// <summary>A value of the match, and another of the catalog that the engine takes for it; or null.</summary>
    public (string Value, string Twin)? TwinsIn(Match match)
    {
        if (match.Field.Type != FieldType.Text)
        {
            return null;
        }

        var catalog = _catalogs.GetValue(match.Field, Folded);
        foreach (var text in match.Values.Select(value => value.ToString()))
        {
            var alike = catalog[fold(text)];
            var code = alike.Where(known => known.Text == text).Select(known => known.Code).FirstOrDefault(-1);
            if (alike.FirstOrDefault(known => known.Code != code).Text is { } twin)
            {
                return (text, twin);
            }
        }

        return null;
    }

    private ILookup<string, (string Text, int Code)> Folded(IndexField field) =>
        field.Catalog.Select(value => (Text: value.Held.ToString(), value.Code)).ToLookup(value => fold(value.Text));
}
