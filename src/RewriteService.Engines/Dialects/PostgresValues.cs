using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Filters.Numbers;

namespace RewriteService.Engines.Dialects;

/// <summary>
/// Names, dates, places and missing values in SQL that needs no extension, whatever the session's time zone.
/// </summary>
internal static class PostgresValues
{
    public const string DialectName = "postgresql";

    public static string Identifier(string name) => name.Length == 0 || name.Contains('\0')
        ? throw Dialect.Inexpressible(DialectName, "a name that is empty or has a NUL character.")
        : $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public static string IsMissing(IndexField field) => field switch
    {
        { Type: FieldType.Geo } => $"{Coordinates(field).Lat} + {Coordinates(field).Lon} IS NULL",
        { IsMultiValued: true } => $"COALESCE(cardinality({Identifier(field.Name)}), 0) = 0",
        _ => $"COALESCE(btrim({Identifier(field.Name)}::text), '') = ''",
    };

    /// <summary>
    /// A literal with no type takes the column's, be that a date or a timestamp with or without a zone. A date cuts the
    /// time off, which is harmless only at the end of a range. So the start is given as the end of what lies before it.
    /// </summary>
    public static string During(string operand, Interval span)
    {
        string[] ends =
        [
            .. Dates.IsInCalendar(span.Min - 1) ? new[] { $"{operand} > {EndOf(span.Min - 1)}" } : [],
            .. Dates.IsInCalendar(span.Max) ? new[] { $"{operand} <= {EndOf(span.Max)}" } : [],
        ];
        return ends.Length == 0 ? $"{operand} IS NOT NULL" : string.Join(" AND ", ends);

        static string EndOf(double millisecond) => $"'{DateField.Instant(millisecond)[..^1]}999Z'";
    }

    public static string Milliseconds(string operand) =>
        $"(1000 * CASE WHEN pg_typeof({operand}) = 'timestamptz'::regtype "
        + $"THEN extract(epoch FROM {operand}::timestamptz) "
        + $"ELSE extract(epoch FROM {operand}::timestamp) END)";

    /// <summary>The band of latitudes is there for an index on that column.</summary>
    public static string Inside(IndexField field, Circle circle)
    {
        var (centre, km) = circle;
        var degrees = double.RadiansToDegrees(km / GeoPoint.EarthRadiusKm) + 1.0 / GeoPoint.StepsPerDegree;
        var band = FormattableString.Invariant($"{centre.Lat - degrees:F7} AND {centre.Lat + degrees:F7}");
        return $"{Coordinates(field).Lat} BETWEEN {band} AND {Kilometres(field, centre)} <= {Plain(km)}";
    }

    /// <summary>The haversine formula; null for a missing place. Rounding may take its root a hair past 1.</summary>
    public static string Kilometres(IndexField field, GeoPoint from)
    {
        var columns = Coordinates(field);
        var (lat, lon) = (OnGrid(columns.Lat, 90), OnGrid(columns.Lon, 180));
        var haversine = $"sind(({lat} - {Plain(from.Lat)}) / 2) ^ 2 "
            + $"+ cosd({lat}) * cosd({Plain(from.Lat)}) * sind(({lon} - {Plain(from.Lon)}) / 2) ^ 2";
        return $"{Plain(2 * GeoPoint.EarthRadiusKm)} * asin(float8smaller(1, sqrt({haversine})))";
    }

    /// <summary>Rounds as the table does, so that both agree about a place on the very edge.</summary>
    private static string OnGrid(string column, int limit) =>
        $"(round(({column}::float8 + {limit}) * {GeoPoint.StepsPerDegree}) / {GeoPoint.StepsPerDegree} - {limit})";

    private static (string Lat, string Lon) Coordinates(IndexField field) =>
        field is PlaceField { IsMultiValued: false, Attribute.Definition.Coordinates: var (lat, lon) }
            ? (Identifier(lat), Identifier(lon))
            : throw Dialect.Inexpressible(DialectName, $"the place '{field.Label}': it takes one place to a row, "
                + "in two columns of numbers. Name them as \"columns\" in table.json.");
}
