using System.Globalization;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Tests.Support;

/// <summary>An item as the shop's index holds it, by field name.</summary>
internal sealed record Document(int Id, IReadOnlyDictionary<string, Scalar[]> Fields)
{
    public Document[] Variants { get; init; } = [];

    /// <summary>By the angle between the two points' vectors, which is not how the product works it out.</summary>
    public static double KmBetween(Scalar place, double lat, double lon, double earthRadius = 6371.0088)
    {
        var held = GeoPoint.FromNumber(place.Number);
        var chord = Math.Sqrt(Vector(held.Lat, held.Lon).Zip(Vector(lat, lon), (a, b) => (a - b) * (a - b)).Sum());
        return 2 * earthRadius * Math.Asin(chord / 2);

        static double[] Vector(double lat, double lon) =>
        [
            double.CosPi(lat / 180) * double.CosPi(lon / 180),
            double.CosPi(lat / 180) * double.SinPi(lon / 180),
            double.SinPi(lat / 180),
        ];
    }

    public static double Milliseconds(string instant) => DateTimeOffset
        .ParseExact(instant, "yyyy-MM-dd'T'HH:mm:ss.fffK", CultureInfo.InvariantCulture).ToUnixTimeMilliseconds();

    public bool IsWithin(string field, double lat, double lon, double km, double earthRadius = 6371.0088) =>
        Fields[field].Any(place => KmBetween(place, lat, lon, earthRadius) <= km);

    public bool HasNumber(string field, double min, double max) => Fields[field].Any(value => value.Number >= min && value.Number <= max);
}
