using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Inference;

/// <summary>Finds a catalog's places: in a latitude beside a longitude, or in one column that holds both.</summary>
internal static class PlaceInference
{
    private const string UsualName = "location";
    private const double LeastScale = 5;
    private const double MostScale = 500;

    /// <summary>The points to add to a table, whose columns stay what they are.</summary>
    /// <param name="taken">The names of its attributes.</param>
    public static List<AttributeSettings> Beside(IReadOnlyList<ColumnFacts> columns, IEnumerable<string> taken)
    {
        var usable = columns.Where(column => column is { Profile.Filled: > 0, Hint.LeaveOut: null }
            && (column.Hint.NestedIn ?? column.Variants) == column.Variants).ToList();
        var pairs = (
            from lat in usable
            where lat.Name.OwnerOfLatitude is not null && HoldsDegrees(lat, 90)
            let lon = usable.Find(other => other.Name.OwnerOfLongitude == lat.Name.OwnerOfLatitude && HoldsDegrees(other, 180)
                && ObjectOf(other) == ObjectOf(lat))
            where lon is not null
            select (Lat: lat, Lon: lon)).ToList();

        var names = taken.ToHashSet(Names.Comparer);
        List<AttributeSettings> places = [];
        foreach (var (lat, lon) in pairs)
        {
            var owner = pairs.Count > 1 && lat.Name.OwnerOfLatitude != "" ? $"{lat.Name.OwnerOfLatitude}_{UsualName}" : UsualName;
            var given = AttributeSettings.Named(Free(ObjectOf(lat) ?? owner)) with { Column = lat.Column, LonColumn = lon.Column };
            places.Add(Complete(given, lat, lon));
        }

        foreach (var column in usable.Where(column => IsGeoJson(column) && OrderIn(column) is not null))
        {
            places.Add(Complete(AttributeSettings.Named(Free(ObjectOf(column)!)) with { Column = column.Column }, column, lon: null));
        }

        return places;

        string Free(string name) => names.Add(name) ? name : Free(name + "_point");
    }

    /// <summary>Whether a column is itself a place.</summary>
    public static bool HoldsPoints(ColumnFacts column) => !IsGeoJson(column) && OrderIn(column) is not null;

    public static AttributeSettings Complete(AttributeSettings given, ColumnFacts column, ColumnFacts? lon)
    {
        var lonFirst = given.LonFirst ?? (lon is null && OrderIn(column) is { } order ? order.LonFirst : null);
        return given with
        {
            Column = column.Column,
            LonColumn = lon?.Column,
            LonFirst = lonFirst,
            Type = AttributeType.Geo,
            Definition = given.Definition with
            {
                Type = AttributeType.Geo,
                MultiValued = given.MultiValued ?? (given.Separator is not null || lon?.Profile.Lists > 0),
                Coordinates = lon is null ? null : new(column.Column, lon.Column),
                Scale = given.Definition.Scale ?? (given.Type is null ? ScaleOf(CornersOf(column, lon, lonFirst)) : null),
            },
        };
    }

    private static string? ObjectOf(ColumnFacts column) => column.Column.LastIndexOf('.') is > 0 and var dot ? column.Column[..dot] : null;

    private static bool IsGeoJson(ColumnFacts column) => column.Column.EndsWith(".coordinates", StringComparison.OrdinalIgnoreCase);

    private static bool HoldsDegrees(ColumnFacts column, int most) =>
        AreNearlyAll(column, field => field.Field.Elements().All(text => Math.Abs(PointText.Degrees(text) ?? double.NaN) <= most));

    private static bool AreNearlyAll(ColumnFacts column, Func<KeptField, bool> test)
    {
        var fields = column.Profile.Kept.Where(field => !MissingMarkers.IsAny(field.Text)).ToList();
        return fields.Count > 0 && fields.Where(test).Sum(field => field.Count) >= 0.75 * fields.Sum(field => field.Count);
    }

    /// <summary>Null if the column holds no points. The usual order of its form comes first, unless the name says otherwise.</summary>
    private static Order? OrderIn(ColumnFacts column)
    {
        var mayBePlace = column.Name.IsPlace || column.Hint.FieldType == FieldType.Geo
            || column.Profile.Kept.FirstOrDefault()?.Text.Contains("POINT", StringComparison.OrdinalIgnoreCase) == true;
        Order[] orders = mayBePlace ? [new(column.Name.LonFirst), new(true), new(false)] : [];

        // Whole numbers alone are more likely a shelf and a row.
        return column.Profile.Kept.Any(field => field.Text.Contains('.')) || column.Name.LonFirst is not null
            ? Array.Find(orders, order => AreNearlyAll(column, field => PointsIn(field, order.LonFirst) is [not null, ..]))
            : null;
    }

    private static List<GeoPoint?> PointsIn(KeptField field, bool? lonFirst) => PointText.In(field.Field, separator: null, lonFirst);

    private static (GeoPoint Low, GeoPoint High) CornersOf(ColumnFacts column, ColumnFacts? lon, bool? lonFirst)
    {
        if (lon is not null)
        {
            var (lats, lons) = (column.Profile.Numbers, lon.Profile.Numbers);
            return (new(lats.Min, lons.Min), new(lats.Max, lons.Max));
        }

        var points = column.Profile.Kept.SelectMany(field => PointsIn(field, lonFirst)).OfType<GeoPoint>().DefaultIfEmpty().ToList();
        return (new(points.Min(point => point.Lat), points.Min(point => point.Lon)),
            new(points.Max(point => point.Lat), points.Max(point => point.Lon)));
    }

    /// <summary>About a tenth of the way across the catalog, to one digit.</summary>
    private static double? ScaleOf((GeoPoint Low, GeoPoint High) corners)
    {
        var (low, high) = corners;
        if (!low.IsValid || !high.IsValid)
        {
            return null;
        }

        var km = high.Lon - low.Lon > 180 ? MostScale : Math.Clamp(low.KmTo(high) / 10, LeastScale, MostScale);
        var digit = Math.Pow(10, Math.Floor(Math.Log10(km)));
        return Math.Round(km / digit) * digit;
    }

    /// <param name="LonFirst">Null for the usual order of each field's form.</param>
    private sealed record Order(bool? LonFirst);
}
