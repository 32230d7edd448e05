using System.Runtime.CompilerServices;

namespace RewriteService.Core.Values;

/// <summary>
/// Measures from one point by the haversine formula. A haversine rises with the distance, from 0 to 1 at the far side
/// of the Earth, so distances can be compared without being worked out.
/// </summary>
internal readonly struct Viewpoint(GeoPoint from)
{
    private const double RadiansPerDegree = Math.PI / 180;

    private readonly double _cosLat = Cos(from.Lat);

    public static double KmOf(double haversine) =>
        2 * GeoPoint.EarthRadiusKm * Math.Asin(Math.Sqrt(Math.Clamp(haversine, 0, 1)));

    public static double HaversineOfKm(double km) =>
        Haversine(Math.Min(180, km / GeoPoint.EarthRadiusKm / RadiansPerDegree));

    public double HaversineTo(GeoPoint to) =>
        Haversine(to.Lat - from.Lat) + _cosLat * Cos(to.Lat) * Haversine(LonGap(to.Lon));

    /// <summary>
    /// Bounds on the haversines to a box, given its south-west and north-east corners. Each factor of the formula is
    /// bounded on its own, which holds at the poles and across the date line too.
    /// </summary>
    public (double Least, double Most) HaversinesTo(GeoPoint low, GeoPoint high)
    {
        var north = Math.Min(90, high.Lat);
        var halfHeight = (north - low.Lat) / 2;
        var halfWidth = (high.Lon - low.Lon) / 2;
        var latGap = Math.Abs(low.Lat + halfHeight - from.Lat);
        var lonGap = LonGap(low.Lon + halfWidth);
        var fromEquator = Math.Abs(low.Lat + halfHeight);
        var least = Haversine(Positive(latGap - halfHeight))
            + _cosLat * Cos(fromEquator + halfHeight) * Haversine(Positive(lonGap - halfWidth));
        var most = Haversine(latGap + halfHeight)
            + _cosLat * Cos(Positive(fromEquator - halfHeight)) * Haversine(double.MinNative(180, lonGap + halfWidth));
        return (least, most);
    }

    private static double Positive(double number) => double.MaxNative(0, number);

    private static double Cos(double degrees) => Sin((90 - Math.Abs(degrees)) * RadiansPerDegree);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Haversine(double degrees)
    {
        var sine = Sin(degrees * (RadiansPerDegree / 2));
        return sine * sine;
    }

    /// <summary>
    /// Most angles here are small, and for those four terms of the series are exact to the last bit or so.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sin(double angle)
    {
        var square = angle * angle;
        return square < 1e-3
            ? angle * (1 - square * (1.0 / 6 - square * (1.0 / 120 - square * (1.0 / 5040))))
            : Math.Sin(angle);
    }

    /// <summary>The shorter way round.</summary>
    private double LonGap(double lon)
    {
        var gap = Math.Abs(lon - from.Lon);
        return gap > 180 ? Math.Abs(360 - gap) : gap;
    }
}
