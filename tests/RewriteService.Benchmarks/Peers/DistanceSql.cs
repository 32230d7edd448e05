using RewriteService.Core.Distances;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Evaluation.Recounting;

namespace RewriteService.Benchmarks.Peers;

/// <summary>
/// A row's distance from a query of single, unlocked values, in SQL on the columns of <see cref="PostgresScan"/>.
/// </summary>
internal static class DistanceSql
{
    public static bool CanWrite(Query query) => query is { Words: null, ExcludedIds: null, Terms.Count: > 0 }
        && query.Terms.All(term => term is { IsLocked: false, OrMissing: false, Attribute.IsMultiValued: false }
            && term.Attribute.Definition.Type != AttributeType.Date
            && (term.Values.Count == 1 || term.Measure is PlaceMeasure));

    public static string Of(Query query) =>
        string.Join(" + ", query.Terms.Select(term => $"{Number(term.Share)} * {Of(term)}"));

    public static string Number(double number) => $"({number:R})::float8";

    private static string Of(Term term) => term.Measure switch
    {
        PlaceMeasure place =>
            $"least(1, greatest(0, {KmFrom(place.Asked.Centre)} - {Number(place.Asked.Km)}) / {Number(place.ScaleKm)})",
        RelativeMeasure relative => Gap($"c{term.Attribute.Index}", term.Values[0].Number, relative),
        _ => Cases(term, (ListedMeasure)term.Measure),
    };

    private static string Gap(string column, double wanted, RelativeMeasure measure) =>
        $"least(1, abs({column} - {Number(wanted)}) / {Number(measure.Divisor(wanted))})";

    private static string Cases(Term term, ListedMeasure listed)
    {
        var cases = listed.NeighbourCodes.ToArray()
            .Select(code => (Value: term.Attribute.Values[code], Distance: listed.Distance(code)))
            .Prepend((Value: term.Values[0], Distance: 0))
            .Select(near => $"WHEN {Literal(near.Value)} THEN {Number(near.Distance)}");
        return $"CASE c{term.Attribute.Index} {string.Join(' ', cases)} ELSE 1 END";

        string Literal(Scalar value) =>
            term.Attribute.IsNumeric ? Number(value.Number) : $"'{value.ToString().Replace("'", "''")}'";
    }

    /// <summary>From the chord, which spares each row all trigonometry but one call.</summary>
    private static string KmFrom(GeoPoint centre)
    {
        var (x, y, z) = PlainPlace.Of(centre);
        var chord = $"sqrt({Square("x", x)} + {Square("y", y)} + {Square("z", z)})";
        return $"{Number(2 * GeoPoint.EarthRadiusKm)} * asin(least(1, {chord} / 2))";

        static string Square(string column, double own) => $"({column} - {Number(own)}) * ({column} - {Number(own)})";
    }
}
