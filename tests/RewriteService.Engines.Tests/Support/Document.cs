using System.Globalization;
using System.Text.Json.Nodes;
using RewriteService.Core.Values;
using RewriteService.Engines.Dialects;

namespace RewriteService.Engines.Tests.Support;

/// <summary>An item as the shop's index holds it, by field name.</summary>
internal sealed record Document(int Id, IReadOnlyDictionary<string, Scalar[]> Fields)
{
    public Document[] Variants { get; init; } = [];

    /// <summary>By the angle between the two points' vectors, which is not how the product works it out.</summary>
    public static double KmBetween(Scalar place, double lat, double lon, double earthRadius = 6371.0088)
    {
        var held = CoordinateText.Point($"{place}")!.Value;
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

    public Document With(string field, params Scalar[] values) =>
        this with { Fields = new Dictionary<string, Scalar[]>(Fields) { [field] = values } };

    /// <summary>The id and the fields that have values, or only those of them that are named.</summary>
    public JsonObject ToJson(params string[] named) => new(
        from field in (Fields.ContainsKey("id") ? this : With("id", $"{Id}")).Fields
        where field.Value.Length > 0 && (named.Length == 0 || named.Contains(field.Key))
        select KeyValuePair.Create<string, JsonNode?>(
            field.Key, field.Value is [var only] ? Json.Value(only) : Json.Array(field.Value)));

    public bool IsWithin(string field, double lat, double lon, double km, double earthRadius = 6371.0088) =>
        Fields[field].Any(place => KmBetween(place, lat, lon, earthRadius) <= km);

    public bool HasNumber(string field, double min, double max) =>
        Fields[field].Any(value => value.Number >= min && value.Number <= max);
}
