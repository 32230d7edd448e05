using System.Globalization;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Core.Words;

namespace RewriteService.Engines.Filters;

/// <summary>Labels, which the index holds as text, as truth values, or as numbers that are only names.</summary>
internal sealed class LabelField(TableDefinition table, TableAttribute attribute)
    : AttributeField(table, attribute, attribute.Definition.EffectiveFieldType)
{
    /// <summary>The labels that have all the stems of a word.</summary>
    public Match WithWord(IReadOnlyList<string> stems, Analyzer analyzer)
    {
        var spellings = LabelWords.Of(Domain, analyzer).Having(stems);
        return Type == FieldType.Text
            ? OneOf(spellings.Select(spelling => new Scalar(spelling.Text)))
            : OneOf(spellings.Select(spelling => spelling.Code));
    }

    public override Scalar? FromIndex(Scalar held)
    {
        if (Type == FieldType.Number && KnownAs(held) is { } label)
        {
            return label;
        }

        return string.IsNullOrWhiteSpace(held.ToString()) ? null : (Scalar?)held;
    }

    protected override IEnumerable<Scalar> Held(Scalar value) => Type switch
    {
        FieldType.Boolean => AsTruth(value),
        FieldType.Number => AsNumber(value.ToString()),
        _ => string.IsNullOrWhiteSpace(value.ToString()) ? [] : [value.ToString()],
    };

    private static IEnumerable<Scalar> AsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number) ? [number] : [];
}
