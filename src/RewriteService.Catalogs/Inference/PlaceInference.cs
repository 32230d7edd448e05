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
    public static List<AttributeSettings> Beside(
        IReadOnlyList<ColumnFacts> columns, IEnumerable<string> taken, CatalogProfile catalog, Action<string> warn)
    {
        var usable = columns.Where(column => column is { Profile.Filled: > 0, Hint.LeaveOut: null }
            && (column.Hint.NestedIn ?? column.Variants) == column.Variants).ToList();
        var byDegrees = (
            from lat in usable
            where lat.Name.OwnerOfLatitude is not null
            from lon in usable
            where lon.Name.OwnerOfLongitude == lat.Name.OwnerOfLatitude && ObjectOf(lon) == ObjectOf(lat)
            select (Lat: lat, Lon: lon))
            .ToLookup(pair => HoldsDegrees(pair.Lat, 90) && HoldsDegrees(pair.Lon, 180));
        foreach (var (lat, lon) in byDegrees[false].Take(1))
        {
            warn($"{catalog.Source}: {Excerpt.Of(lat.Column)} and {Excerpt.Of(lon.Column)} make no place, as many "
                + "are no latitudes from -90 to 90 and longitudes from -180 to 180. If they are swapped, name them "
                + "under \"columns\" of a \"geo\" attribute in a table.json.");
        }

        var pairs = byDegrees[true].DistinctBy(pair => pair.Lat.Column).ToList();
        var names = taken.ToHashSet(Names.Comparer);
        List<AttributeSettings> places = [];
        foreach (var (lat, lon) in pairs)
        {
            var owner = pairs.Count > 1 && lat.Name.OwnerOfLatitude != ""
                ? $"{lat.Name.OwnerOfLatitude}_{UsualName}"
                : UsualName;
            var given = AttributeSettings.Named(Free(ObjectOf(lat) ?? owner)) with
            {
                Column = lat.Column,
                LonColumn = lon.Column,
            };
            places.Add(Complete(given, lat, lon));
        }

        foreach (var column in usable.Where(column => IsGeoJson(column) && OrderIn(column) is not null))
        {
            places.Add(Complete(
                AttributeSettings.Named(Free(ObjectOf(column)!)) with { Column = column.Column }, column, lon: null));
        }

        return places;

        string Free(string name) => names.Add(name) ? name : Free(name + "_point");
    }

    /// <summary>Whether a column is itself a place.</summary>
    public static bool HoldsPoints(ColumnFacts column) => !IsGeoJson(column) && OrderIn(column) is not null;

    /// <summary>GeoJSON and Elasticsearch put the longitude first in an array, and Typesense the latitude.</summary>
    public static void WarnOfGuessedOrder(
        AttributeSettings given, ColumnFacts column, CatalogProfile catalog, Action<string> warn)
    {
        var isKnown = (given.LonFirst ?? column.Name.LonFirst) is not null || given.Type is not null
            || column.Hint.FieldType == FieldType.Geo;
        if (!isKnown && column.Profile.Kept.FirstOrDefault(field => field.IsList || field.Text is ['[', ..]) is { } pair
            && PointsIn(pair, null) is [{ } point] && Fits(column, lonFirst: true) && Fits(column, lonFirst: false))
        {
            warn($"{catalog.PlaceOf(pair.Line)}, column {Excerpt.Of(column.Column)}: the longitude was taken to come "
                + $"first, which gives the place {point}. To settle it, set \"lonFirst\" to true or false on the "
                + "attribute in a table.json.");
        }
    }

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
                Scale = given.Definition.Scale ?? (given.Type is null ? ScaleOf(column, lon, lonFirst) : null),
            },
        };
    }

    private static string? ObjectOf(ColumnFacts column) =>
        column.Column.LastIndexOf('.') is > 0 and var dot ? column.Column[..dot] : null;

    private static bool IsGeoJson(ColumnFacts column) =>
        column.Column.EndsWith(".coordinates", StringComparison.OrdinalIgnoreCase);

    private static bool HoldsDegrees(ColumnFacts column, int most) =>
        AreNearlyAll(
            column,
            field => field.Field.Elements().All(text => Math.Abs(CoordinateText.Degrees(text) ?? double.NaN) <= most));

    private static bool AreNearlyAll(ColumnFacts column, Func<KeptField, bool> test)
    {
        var fields = column.Profile.Kept.Where(field => !MissingMarkers.IsAny(field.Text)).ToList();
        return fields.Count > 0
            && fields.Where(test).Sum(field => field.Count) >= 0.75 * fields.Sum(field => field.Count);
    }

    /// <summary>
    /// Null if the column holds no points. The usual order of its form comes first, unless the name says otherwise.
    /// </summary>
    private static Order? OrderIn(ColumnFacts column)
    {
        var mayBePlace = column.Name.IsPlace || column.Hint.FieldType == FieldType.Geo
            || column.Profile.Kept.FirstOrDefault()?.Text.Contains("POINT", StringComparison.OrdinalIgnoreCase) == true;
        Order[] orders = mayBePlace ? [new(column.Name.LonFirst), new(true), new(false)] : [];

        // Whole numbers alone are more likely a shelf and a row.
        return column.Profile.Kept.Any(field => field.Text.Contains('.')) || column.Name.LonFirst is not null
            ? Array.Find(orders, order => Fits(column, order.LonFirst))
            : null;
    }

    private static bool Fits(ColumnFacts column, bool? lonFirst) =>
        AreNearlyAll(column, field => PointsIn(field, lonFirst) is [not null, ..]);

    private static List<GeoPoint?> PointsIn(KeptField field, bool? lonFirst) =>
        PointText.In(field.Field, separator: null, lonFirst);

    /// <summary>The column's ends count too, as the kept fields are only its first.</summary>
    private static IEnumerable<double> DegreesIn(ColumnFacts column) => column.Profile.Kept
        .SelectMany(field => field.Field.Elements())
        .Select(text => CoordinateText.Degrees(text) ?? 0)
        .Concat([column.Profile.Numbers.Min, column.Profile.Numbers.Max]);

    /// <summary>About a tenth of the way across the catalog, to one digit. An unknown place is often at 0, 0.</summary>
    private static double? ScaleOf(ColumnFacts column, ColumnFacts? lon, bool? lonFirst)
    {
        var points = column.Profile.Kept.SelectMany(field => PointsIn(field, lonFirst)).OfType<GeoPoint>();
        List<double> lats = [.. lon is null ? points.Select(point => point.Lat) : DegreesIn(column)];
        List<double> lons = [.. lon is null ? points.Select(point => point.Lon) : DegreesIn(lon)];
        lats.RemoveAll(degrees => Math.Abs(degrees) is not (> 0 and <= 90));
        lons.RemoveAll(degrees => Math.Abs(degrees) is not (> 0 and <= 180));
        if (lats is [] || lons is [])
        {
            return null;
        }

        var low = new GeoPoint(lats.Min(), lons.Min());
        var high = new GeoPoint(lats.Max(), lons.Max());
        var km = high.Lon - low.Lon > 180 ? MostScale : Math.Clamp(low.KmTo(high) / 10, LeastScale, MostScale);
        var digit = Math.Pow(10, Math.Floor(Math.Log10(km)));
        return Math.Round(km / digit) * digit;
    }

    /// <param name="LonFirst">Null for the usual order of each field's form.</param>
    private sealed record Order(bool? LonFirst);
}
