using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Engines.Dialects;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Backends.Postgres;

/// <summary>A request's sort as the keys of an ORDER BY.</summary>
/// <param name="parameter">Makes a value a parameter, and returns its reference.</param>
internal sealed class PostgresSort(Table table, string distance, Func<object, string> parameter)
{
    public string Of(SortKey key) => $"{ValueOf(key)} {(key.IsDescending ? "DESC" : "ASC")} NULLS LAST";

    private string ValueOf(SortKey key)
    {
        if (key.Attribute is null)
        {
            return distance;
        }

        var field = AttributeField.Of(table, key.Attribute);
        var column = PostgresValues.Identifier(field.Name);
        return key switch
        {
            { From: { } from } => PostgresValues.Kilometres(field, from),
            _ when field.IsMultiValued =>
                $"(SELECT {(key.IsDescending ? "max" : "min")}({Sortable(field, "element")}) "
                + $"FROM unnest({column}) AS element)",
            _ => Sortable(field, column),
        };
    }

    private string Sortable(AttributeField field, string operand) => field switch
    {
        RangeField => operand,
        { Type: FieldType.Boolean } => $"{operand}::boolean::int",
        { Attribute.Values: { IsBoolean: true, IsOrdered: false }, Attribute.Definition.Order.Count: 0 } =>
            $"NULLIF({operand}::text, '')::boolean::int",
        { Attribute.Values.IsOrdered: true } or { Attribute.Definition.Order.Count: > 0 } => LookedUp(field, operand),
        _ => $"upper(NULLIF(btrim({operand}::text), '') COLLATE \"und-x-icu\") COLLATE \"C\"",
    };

    private string LookedUp(AttributeField field, string operand)
    {
        (Scalar Held, int Code)[] known = [.. field.Catalog];
        var spellings = parameter(Array.ConvertAll(known, one => one.Held.ToString()));
        var numbers = parameter(Array.ConvertAll(
            known, one => LabelOrder.NumberOf(field.Attribute, field.Attribute.Values[one.Code])!.Value));
        return $"({numbers}::float8[])[array_position({spellings}::text[], {operand}::text)]";
    }
}
