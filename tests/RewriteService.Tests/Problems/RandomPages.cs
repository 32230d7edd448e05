using System.Text.Json;

namespace RewriteService.Tests.Problems;

/// <summary>
/// What a results page asks: words, products, dates, places, trees, facets and sort, now and then wrongly.
/// </summary>
internal sealed class RandomPages(int seed)
{
    private static readonly string[] Dialects =
        ["opensearch", "solr", "lucene", "meilisearch", "typesense", "algolia", "odata", "postgresql"];

    private static readonly string[] Dates =
    [
        "2027-07-01", "2027-08-15T12:00:00Z", "2027-06-30T23:59:59.999+14:00", "0001-01-01", "9999-12-31", "1970-01-01",
    ];

    private static readonly string[] Oddities =
    [
        "null", "true", "[]", "{}", "[[1]]", "\"\"", "-1", "1e999", "1e100", "91", "\"2027-02-30\"", "\"NaN, NaN\"",
        "\">\"", "\":desc\"", "\"\\u0000\"", "\"10000-01-01\"",
    ];

    private static readonly string[] Words =
    [
        "cabin", "wrap", "dress", "with pool and wifi", "without sauna", "in July 2027", "within 10 km", "not blue",
        "blorptang", "the", "シャツ", "under €500", "XL", "lake", "wool-free", "1,000", "\"", "😀", "from 31 February",
    ];

    private readonly Random _random = new(seed);

    public string Next(bool isSearch)
    {
        var isStays = Sometimes(2);
        var conditions = isStays ? OfStays() : OfClothing();
        string[] names = [.. conditions.Select(condition => condition.Name)];
        string[] keys = [.. names, "distance"];
        (string, string)[] options =
        [
            ("text", Text(string.Join(' ', _random.GetItems(Words, _random.Next(5))))),
            ("words", List(() => Text(Words))),
            ("k", Pick("1", "3", "40", "10000")),
            ("countBy", isStays ? Text("item") : Text("item", "product")),
            ("facets", List(() => Text(isStays ? names[1..] : names))),
            ("dialect", Text(Dialects)),
            ("algorithm", Text("tightest", "nearest", "nearest", "greedy", "dp", "removal")),
            ("suggest", "true"),
            ("trigger", Text("short", "empty")),
            .. isSearch ? [("sort", List(() => Text(Pick(keys) + Pick("", ":desc")))), ("from", "7")] : None,
        ];
        var query = Object(conditions.Where(_ => Sometimes(2)));
        return Object([("table", isStays ? "\"stays\"" : "\"clothing\""), ("query", query), .. Some(options)]);
    }

    private static (string, string)[] None => [];

    private static string Object(IEnumerable<(string Name, string Json)> fields) =>
        $"{{{string.Join(", ", fields.Select(field => $"\"{field.Name}\": {field.Json}"))}}}";

    private (string Name, string Json)[] OfStays() =>
    [
        ("location", Near()),
        ("arrival", Condition(() => Text(Dates), "min", "max")),
        ("type", Condition(() => Text("Houses", "Cabins", "Houses > Villas", "Camping > Yurts", "Igloos > Large"))),
        ("amenities", Condition(() => Text("Pool", "Wifi", "WLAN", "Sauna", "Moat"), "all")),
        ("rating", Condition(() => Odd(Pick("0", "4.5", "5")), "min", "max")),
    ];

    private (string Name, string Json)[] OfClothing() =>
    [
        ("color", Condition(() => Text("Blue", "Grey", "Puce"))),
        ("size", Condition(() => Text("XS", "XL", "9"), "min", "max")),
        ("price", Condition(() => Odd(Pick("0", "40", "59.99")), "min", "max")),
    ];

    private string Near()
    {
        var lat = Odd(Pick("60.5", "60.4356", "90", "-90", "0"));
        var lon = Odd(Pick("8", "7.8127", "180", "-180"));
        var point = Sometimes(2) ? Object([("lat", lat), ("lon", lon)]) : Text($"{lat}, {lon}");
        (string, string)[] reach =
        [
            ("within", Odd(Pick("0", "1e-9", "25", "\"10 miles\"", "\"500 m\"", "50000"))),
            ("maxWithin", Odd(Pick("60000", "\"80 km\""))),
        ];
        return Object([("near", point), .. Some(reach), .. Shared()]);
    }

    /// <param name="forms">Those that the attribute takes besides a value and an exclusion.</param>
    private string Condition(Func<string> value, params string[] forms)
    {
        var form = Pick(["value", "values", "exclude", .. forms]);
        var exclusion = form != "exclude" && Sometimes(5) ? [("exclude", List(value))] : None;
        var own = form is "values" or "all" or "exclude" ? List(value) : value();
        return Object([(form, own), .. exclusion, .. form == "exclude" ? None : Shared()]);
    }

    private (string, string)[] Shared() =>
        Some([("orMissing", "true"), ("locked", Pick("true", "false")), ("maxDistance", Pick("0", "0.3"))]);

    private (string, string)[] Some((string, string)[] fields) => Array.FindAll(fields, _ => Sometimes(3));

    private string List(Func<string> item) =>
        Odd($"[{string.Join(", ", Enumerable.Range(0, _random.Next(1, 4)).Select(_ => item()).Distinct())}]");

    private string Text(params string[] choices) => Odd(JsonSerializer.Serialize(Pick(choices)));

    private string Odd(string json) => Sometimes(60) ? Pick(Oddities) : json;

    private bool Sometimes(int oneIn) => _random.Next(oneIn) == 0;

    private string Pick(params string[] choices) => choices[_random.Next(choices.Length)];
}
