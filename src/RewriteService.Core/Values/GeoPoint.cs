using System.Globalization;
using System.Runtime.CompilerServices;

namespace RewriteService.Core.Values;

/// <summary>
/// A place, in degrees. It is stored as one number: the bits of its row and its column in a fine grid, interleaved
/// (Morton's curve), so that a run of numbers with the same leading bits is a box on the map.
/// </summary>
internal readonly record struct GeoPoint(double Lat, double Lon)
{
    /// <summary>The mean radius, which Lucene and PostGIS also take for their spheres.</summary>
    public const double EarthRadiusKm = 6371.0088;

    public const long ColumnBits = 0x15_5555_5555_5555;
    public const long RowBits = ColumnBits >> 1;

    /// <summary>
    /// The finest grid that fits the 53 bits of a double and holds five decimals exactly. A step is 37 cm.
    /// </summary>
    public const int StepsPerDegree = 300_000;

    public bool IsValid => Math.Abs(Lat) <= 90 && Math.Abs(Lon) <= 180;

    public static GeoPoint FromNumber(double number) => FromBits((long)number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static GeoPoint FromBits(long bits) => new(
        (double)(Gather(bits >> 1) - 90 * StepsPerDegree) / StepsPerDegree,
        (double)(Gather(bits) - 180 * StepsPerDegree) / StepsPerDegree);

    public double ToNumber() =>
        Spread((long)Math.Round((Lat + 90) * StepsPerDegree)) << 1 | Spread(
            (long)Math.Round((Lon + 180) * StepsPerDegree));

    /// <summary>Over the ground.</summary>
    public double KmTo(GeoPoint other) => Viewpoint.KmOf(new Viewpoint(this).HaversineTo(other));

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Lat:0.######}, {Lon:0.######}");

    /// <summary>Puts a zero before each bit.</summary>
    private static long Spread(long bits)
    {
        bits = (bits | bits << 16) & 0x0000_FFFF_0000_FFFF;
        bits = (bits | bits << 8) & 0x00FF_00FF_00FF_00FF;
        bits = (bits | bits << 4) & 0x0F0F_0F0F_0F0F_0F0F;
        bits = (bits | bits << 2) & 0x3333_3333_3333_3333;
        return (bits | bits << 1) & 0x5555_5555_5555_5555;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Gather(long bits)
    {
        bits &= 0x5555_5555_5555_5555;
        bits = (bits | bits >> 1) & 0x3333_3333_3333_3333;
        bits = (bits | bits >> 2) & 0x0F0F_0F0F_0F0F_0F0F;
        bits = (bits | bits >> 4) & 0x00FF_00FF_00FF_00FF;
        bits = (bits | bits >> 8) & 0x0000_FFFF_0000_FFFF;
        return (bits | bits >> 16) & 0xFFFF_FFFF;
    }
}

/// <summary>The places within a distance over the ground, the edge included.</summary>
internal readonly record struct Circle(GeoPoint Centre, double Km);
