using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Filters.Numbers;

namespace RewriteService.Engines.Dialects;

/// <summary>Comparisons that fit a column of any likely type, and leave its index usable.</summary>
internal static class PostgresComparisons
{
    /// <summary>A test of a number, a date or a truth value.</summary>
    /// <param name="write">Writes values of a type, as a parameter or as a literal.</param>
    public static string Test(string operand, Match match, Func<IReadOnlyList<Scalar>, string, string> write)
    {
        List<string> choices = [];
        if (match is { Field.Type: FieldType.Boolean, Values.Count: > 0 })
        {
            choices.Add($"{operand}::boolean = ANY({write(match.Values, "boolean[]")})");
        }
        else if (match.Values.Count > 0)
        {
            // A real column holds 13.3 as 13.3000002, which equals 13.3 only if both are compared as reals.
            var asReals = match.Values.Any(value => DiffersAsReal(value.Number))
                && !match.Values.Any(value => match.Field.SharesItsFloat(value.Number));
            choices.Add(asReals
                ? $"{operand}::real = ANY({write(match.Values, "real[]")})"
                : $"{operand} = ANY({write(match.Values, TypeOf(match.Values) + "[]")})");
        }

        choices.AddRange(match.Ranges.Select(range => match.Field.Type == FieldType.Date
            ? PostgresValues.During(operand, range)
            : Range(operand, Widened(match.Field, range), bound => write([bound], TypeOf([bound])))));
        return choices is [var only] ? only : $"({string.Join(" OR ", choices.DefaultIfEmpty("FALSE"))})";
    }

    private static string Range(string operand, Interval range, Func<double, string> write) => range switch
    {
        { Min: double.NegativeInfinity } => $"{operand} <= {write(range.Max)}",
        { Max: double.PositiveInfinity } => $"{operand} >= {write(range.Min)}",
        _ => $"{operand} BETWEEN {write(range.Min)} AND {write(range.Max)}",
    };

    /// <summary>
    /// Takes in what a real column would hold for each bound, unless that lets in another number of the catalog.
    /// </summary>
    private static Interval Widened(IndexField field, Interval range)
    {
        return new(Math.Min(range.Min, AsReal(range.Min, -1)), Math.Max(range.Max, AsReal(range.Max, 1)));

        double AsReal(double bound, int outwards) => DiffersAsReal(bound) && !field.SharesItsFloat(bound)
            ? Tidy((float)bound + outwards * Math.Abs(bound) * 1e-11)
            : bound;
    }

    private static bool DiffersAsReal(double number) => (float)number != number && !double.IsInteger(number);

    /// <summary>
    /// The narrowest type, since PostgreSQL casts the column, and passes over its index, to meet a wider one.
    /// </summary>
    private static string TypeOf(IReadOnlyList<Scalar> numbers) => numbers switch
    {
        _ when numbers.All(value => double.IsInteger(value.Number) && Math.Abs(value.Number) < 1e15) => "bigint",
        _ when numbers.All(value => IsShort(value.Number)) => "numeric",
        _ => "float8",
    };

    public static bool IsArray(string type) => type.EndsWith(']');

    public static string Literal(IReadOnlyList<Scalar> values, string type)
    {
        var text = string.Join(
            ',', values.Select(value => value.Kind == ScalarKind.Number ? Plain(value.Number) : value.ToString()));
        return IsArray(type) ? $"'{{{text}}}'::{type}" : $"'{text}'::{type}";
    }
}
