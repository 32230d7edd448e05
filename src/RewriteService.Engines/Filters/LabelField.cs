using System.Globalization;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <summary>Labels, which the index holds as text, as truth values, or as numbers that are only names.</summary>
internal sealed class LabelField(TableAttribute attribute) : AttributeField(attribute)
{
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
