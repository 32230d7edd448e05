using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <summary>Numbers that the index holds as text or as truth values, so that it can only look them up.</summary>
internal sealed class SpelledNumberField(TableDefinition table, TableAttribute attribute)
    : AttributeField(table, attribute)
{
    public override Scalar? FromIndex(Scalar held)
    {
        if (Type == FieldType.Text && KnownAs(held) is { } known)
        {
            return known;
        }

        return NumberIn(held, Attribute.Unit) is { } number ? new Scalar(number) : (Scalar?)null;
    }

    protected override IEnumerable<Scalar> Held(Scalar value) => Domain.Find(value) switch
    {
        _ when Type == FieldType.Boolean => AsTruth(value),
        >= 0 and var code => Held(code),

        // The catalog lacks the number, and may even use its plain spelling for another: 1.299 for 1299.
        _ => KnownAs(value.ToString()) is null ? [value.ToString()] : [],
    };
}
