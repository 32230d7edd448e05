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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Cos(double degrees) => Sin((90 - Math.Abs(degrees)) * RadiansPerDegree);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Haversine(double degrees)
    {
        var sine = Sin(degrees * (RadiansPerDegree / 2));
        return sine * sine;
    }

    /// <summary>
    /// Taylor's series, for up to a right angle. It is exact to the last bit or so, and several times as fast as a call
    /// to the system's library. Most angles here are small, and need only its first terms.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sin(double angle)
    {
        var square = angle * angle;
        var fourth = square * square;
        var sum = (-1.0 / 6 + square * (1.0 / 120)) - fourth * (1.0 / 5040);
        if (square >= 1e-3)
        {
            var ninthOn = (1.0 / 362_880 - square * (1.0 / 39_916_800))
                + fourth * (1.0 / 6_227_020_800 - square * (1.0 / 1_307_674_368_000));
            var seventeenthOn = (1.0 / 355_687_428_096_000 - square * (1.0 / 121_645_100_408_832_000));
            sum += fourth * square * (ninthOn + fourth * fourth * seventeenthOn);
        }

        return angle + angle * square * sum;
    }

    /// <summary>The shorter way round.</summary>
    private double LonGap(double lon)
    {
        var gap = Math.Abs(lon - from.Lon);
        return gap > 180 ? Math.Abs(360 - gap) : gap;
    }
}
