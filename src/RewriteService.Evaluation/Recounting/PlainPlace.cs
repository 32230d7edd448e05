using RewriteService.Core.Values;

namespace RewriteService.Evaluation.Recounting;

/// <summary>A place as a point on the unit sphere, which has no trouble with the poles or the date line.</summary>
internal readonly record struct PlainPlace(double X, double Y, double Z)
{
    /// <summary>Distances count to the nearest centimetre.</summary>
    private const double HalfCentimetreInKm = 0.5e-5;

    public static PlainPlace Of(GeoPoint point)
    {
        var (sinLat, cosLat) = double.SinCosPi(point.Lat / 180);
        var (sinLon, cosLon) = double.SinCosPi(point.Lon / 180);
        return new PlainPlace(cosLat * cosLon, cosLat * sinLon, sinLat);
    }

    /// <summary>
    /// Whether a place is in a circle. The centre is, though a catalog's places are rounded to a grid.
    /// </summary>
    public static Func<PlainPlace, bool> Inside(Circle circle)
    {
        var centre = Of(circle.Centre);
        var centreOnGrid = Of(GeoPoint.FromNumber(circle.Centre.ToNumber()));
        var angle = (circle.Km + HalfCentimetreInKm) / GeoPoint.EarthRadiusKm;
        var longestChord = angle < Math.PI ? 2 * Math.Sin(angle / 2) : double.PositiveInfinity;
        return place => place.ChordTo(centre) <= longestChord || place == centreOnGrid;
    }

    private double ChordTo(PlainPlace other) =>
        Math.Sqrt((X - other.X) * (X - other.X) + (Y - other.Y) * (Y - other.Y) + (Z - other.Z) * (Z - other.Z));
}
