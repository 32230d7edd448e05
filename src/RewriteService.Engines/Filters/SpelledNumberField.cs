using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <summary>
/// Numbers or dates that the index holds as text or as truth values, so that it can only look them up.
/// </summary>
internal sealed class SpelledNumberField(TableDefinition table, TableAttribute attribute, FieldType type)
    : AttributeField(table, attribute, type)
{
    public override Scalar? FromIndex(Scalar held)
    {
        if (Type == FieldType.Text && KnownAs(held) is { } known)
        {
            return known;
        }

        var number = Attribute.Definition is { Type: AttributeType.Date } date
            ? DateText.Parse(held.ToString(), date.DateFormat)?.First
            : NumberIn(held, Attribute.Unit);
        return number is null ? null : (Scalar?)new Scalar(number.Value);
    }

    protected override IEnumerable<Scalar> Held(Scalar value) => Domain.Find(value) switch
    {
        _ when Type == FieldType.Boolean => AsTruth(value),
        >= 0 and var code => Held(code),

        // The catalog lacks the number, and may even use its plain spelling for another: 1.299 for 1299.
        _ => KnownAs(value.ToString()) is null ? [value.ToString()] : [],
    };
}
