using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>The least box on the map around some stored places, as the bits of its two corners.</summary>
internal readonly record struct Box(long SouthWest, long NorthEast)
{
    public static Box Empty => new(GeoPoint.RowBits | GeoPoint.ColumnBits, 0);

    public bool IsEmpty => SouthWest > NorthEast;

    public static Box Around(ReadOnlySpan<double> places)
    {
        var box = Empty;
        foreach (var place in places)
        {
            box = box.With(place);
        }

        return box;
    }

    public Box With(double place) => With(new Box((long)place, (long)place));

    public Box With(Box other) => new(
        Math.Min(Row(SouthWest), Row(other.SouthWest)) | Math.Min(Column(SouthWest), Column(other.SouthWest)),
        Math.Max(Row(NorthEast), Row(other.NorthEast)) | Math.Max(Column(NorthEast), Column(other.NorthEast)));

    private static long Row(long bits) => bits & GeoPoint.RowBits;

    private static long Column(long bits) => bits & GeoPoint.ColumnBits;
}
