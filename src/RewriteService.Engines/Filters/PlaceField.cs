using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <summary>Places, which the index holds as points, or as a latitude and a longitude.</summary>
internal sealed class PlaceField(TableDefinition table, TableAttribute attribute)
    : AttributeField(table, attribute, FieldType.Geo)
{
    /// <summary>The table's grid moves a place by up to 26 cm, and an engine's own by about one more.</summary>
    private const double SlackKm = 0.0003;

    /// <summary>The table rounds a distance to the centimetre, so its circles reach half of one farther.</summary>
    private const double RoundingKm = 0.5 / Rings.PerKm;

    /// <summary>The circle that a match stands for, to an engine that puts places on the table's grid.</summary>
    public static Circle OnGrid(Circle circle) =>
        circle with { Km = Math.Max(SlackKm, Numbers.Tidy(circle.Km - SlackKm + RoundingKm)) };

    /// <summary>A relaxed radius ends on an item, which an index that holds it as it was given must not lose.</summary>
    public Match Within(Circle circle)
    {
        var km = Numbers.Tidy((double)Rings.OfKm(circle.Km) / Rings.PerKm + SlackKm);
        return new Match(this, [], []) { Circle = circle with { Km = km } };
    }

    public override Signal SignalOf(RelaxedTerm term) => new PlaceSignal(term, this);

    public override Scalar[] Read(Func<string, JsonNode?> fields)
    {
        var places = Attribute.Definition.Coordinates is var (lat, lon)
            ? Places(fields(lat), fields(lon)).ToList()
            : [];
        return [.. (places.Count > 0 ? places : Places(fields(Name))).Select(place => new Scalar(place.ToNumber()))];
    }

    public override Scalar? FromIndex(Scalar held) =>
        CoordinateText.Point(held.ToString()) is { IsValid: true } place ? new Scalar(place.ToNumber()) : (Scalar?)null;

    protected override Match Matching(RelaxedTerm term) => Within(term.Circle!.Value);

    protected override IEnumerable<Scalar> Held(Scalar value) => [];

    private static IEnumerable<GeoPoint> Places(JsonNode? lat, JsonNode? lon) =>
        Scalars(lat).Zip(Scalars(lon)).SelectMany(pair => Places($"{pair.First},{pair.Second}"));

    /// <summary>GeoJSON, and so a bare pair too, has the longitude first.</summary>
    private static IEnumerable<GeoPoint> Places(JsonNode? held) => held switch
    {
        JsonArray { Count: 2 } pair when Scalars(pair[0]).Any(one => one.Kind == ScalarKind.Number) =>
            Places(pair[1], pair[0]),
        JsonArray list => list.SelectMany(element => Places(element)),
        JsonObject point => point["coordinates"] is { } pair ? Places(pair) : Places(point["lat"], point["lon"]),
        _ => CoordinateText.Point($"{held}") is { IsValid: true } place ? [place] : [],
    };
}
