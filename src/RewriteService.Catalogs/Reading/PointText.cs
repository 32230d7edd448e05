using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Reading;

/// <summary>Reads places. Where one is not a point on the Earth, it is null.</summary>
internal static class PointText
{
    /// <summary>The places of a latitude and a longitude, which may both be lists.</summary>
    public static List<GeoPoint?> In(Field lat, Field lon)
    {
        if (!lat.IsList && !lon.IsList)
        {
            return [PointAt(lat.Text, lon.Text)];
        }

        var lats = lat.Elements();
        var lons = lon.Elements();
        return lats.Length == lons.Length ? [.. lats.Zip(lons, (one, other) => PointAt(one, other))] : [null];
    }

    /// <summary>The places in one field.</summary>
    /// <param name="lonFirst">
    /// Null takes an array as GeoJSON has it, longitude first, and text as people write it.
    /// </param>
    public static List<GeoPoint?> In(Field field, string? separator, bool? lonFirst)
    {
        // A third number is the height.
        if (field.IsList && field.Elements() is { Length: 2 or 3 } numbers
            && CoordinateText.Degrees(numbers[0]) is not null)
        {
            return [lonFirst ?? true ? PointAt(numbers[1], numbers[0]) : PointAt(numbers[0], numbers[1])];
        }

        List<GeoPoint?> points = [];
        foreach (var text in new ListText(field, separator))
        {
            points.Add(Valid(CoordinateText.Point(text, lonFirst ?? text.StartsWith('['))));
        }

        return points;
    }

    private static GeoPoint? PointAt(ReadOnlySpan<char> lat, ReadOnlySpan<char> lon) =>
        Valid(new GeoPoint(CoordinateText.Degrees(lat) ?? double.NaN, CoordinateText.Degrees(lon) ?? double.NaN));

    private static GeoPoint? Valid(GeoPoint? point) => point is { IsValid: true } ? point : null;
}
