using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Core.Answers;

namespace RewriteService.Core.Tests.Support;

/// <summary>
/// Judges trips by a condition's JSON, with the framework's calendar, with angles between vectors, and with paths as
/// text. An answer's entry is judged as the condition that a caller would make of it.
/// </summary>
internal sealed class TripOracle(TripCatalog catalog)
{
    private const double MeanRadiusKm = 6371.0088;

    public static double Km((double Lat, double Lon) from, (double Lat, double Lon) to)
    {
        var pairs = Vector(from).Zip(Vector(to)).ToArray();
        var apart = Math.Sqrt(pairs.Sum(pair => Math.Pow(pair.First - pair.Second, 2)));
        var together = Math.Sqrt(pairs.Sum(pair => Math.Pow(pair.First + pair.Second, 2)));
        return 2 * Math.Atan2(apart, together) * MeanRadiusKm;

        static double[] Vector((double Lat, double Lon) place) =>
        [
            double.CosPi(place.Lat / 180) * double.CosPi(place.Lon / 180),
            double.CosPi(place.Lat / 180) * double.SinPi(place.Lon / 180),
            double.SinPi(place.Lat / 180),
        ];
    }

    /// <summary>Null if the entry has no filter.</summary>
    public static JsonNode? ConditionOf(RelaxedTerm term) => term.IsAny ? null : JsonSerializer.SerializeToNode(new
    {
        values = term.Values,
        exclude = term.Exclude,
        min = term.WireMin,
        max = term.WireMax,
        near = term.Circle is { Centre: var centre } ? new { lat = centre.Lat, lon = centre.Lon } : null,
        within = term.Circle?.Km,
        orMissing = term.OrMissing,
        literally = true,
    });

    public bool Admits(string attribute, JsonNode? condition, Trip trip) =>
        condition is null || (Distance(attribute, condition, trip) == 0) != (condition["exclude"] is not null);

    /// <summary>Whether its lock and its bound let a condition reach a trip.</summary>
    public bool Allows(string attribute, JsonNode condition, Trip trip) =>
        Admits(attribute, condition, trip)
        || ((bool?)condition["locked"] == false
            && (condition["maxWithin"] is not { } most
                || trip.Where.Any(place => Km(Centre(condition), place) <= (double)most)));

    /// <summary>From what is named, whether it is asked for or excluded.</summary>
    public double Distance(string attribute, JsonNode condition, Trip trip)
    {
        var named = condition["value"] is { } one ? [one] : ((condition["values"] ?? condition["exclude"]) switch
        {
            JsonArray several => several.Select(value => value!).ToArray(),
            { } single => [single],
            null => null,
        });
        (JsonNode? Min, JsonNode? Max)[] ranges =
            named is null ? [(condition["min"], condition["max"])] : [.. named.Select(value => (value, value))];
        var isLiteral = condition["literally"] is not null;
        var distances = attribute switch
        {
            "id" => [named!.Any(id => (string)id! == trip.Id) ? 0 : 1],
            "when" => trip.When.Select(time =>
                ranges.Min(range => Days(range.Min, range.Max, time)) / TripCatalog.ScaleDays),
            "where" => trip.Where.Select(place => Beyond(condition, place) / catalog.ScaleKm),
            "what" when !isLiteral =>
                trip.What.Select(path => named!.Min(branch => LevelsApart((string)branch!, path))),
            "price" => trip.Price.Select(price =>
                ranges.Min(range => Gap(range.Min, range.Max, price)) / TripCatalog.ScalePrice),
            _ => (attribute == "what" ? trip.What : trip.Host)
                .Select(label => named!.Any(value => (string)value! == label) ? 0.0 : 1),
        };
        var missing = (bool?)condition["orMissing"] == true && condition["exclude"] is null ? 0 : 1;
        return Math.Min(1, distances.DefaultIfEmpty(missing).Min());
    }

    private static (double Lat, double Lon) Centre(JsonNode condition) =>
        ((double)condition["near"]!["lat"]!, (double)condition["near"]!["lon"]!);

    private static double Beyond(JsonNode condition, (double Lat, double Lon) place) =>
        Km(Centre(condition), place) - (double)condition["within"]! is > 1e-9 and var km ? km : 0;

    private static double Gap(JsonNode? min, JsonNode? max, double number) =>
        Math.Max(0, Math.Max(((double?)min ?? number) - number, number - ((double?)max ?? number)));

    private static double LevelsApart(string branch, string path)
    {
        var levels = branch.Split(" > ");
        var shared = levels.Zip(path.Split(" > ")).TakeWhile(level => level.First == level.Second).Count();
        return 1 - (double)shared / levels.Length;
    }

    private double Days(JsonNode? min, JsonNode? max, DateTimeOffset time)
    {
        var first = min is null ? time : Parse(min);
        var last = max is null ? time : Parse(max);
        last = catalog.HasTimes && ((string?)max)?.Length == 10 ? last.AddDays(1).AddMilliseconds(-1) : last;
        return Math.Max(0, Math.Max((first - time).TotalDays, (time - last).TotalDays));

        static DateTimeOffset Parse(JsonNode text) =>
            DateTimeOffset.Parse((string)text!, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);
    }
}
