using System.Text;
using System.Text.Json;

namespace RewriteService.Tests.Problems;

/// <summary>Requests on the samples that are mostly right, so that they get far in, and odd in any place.</summary>
internal sealed class RandomRequests(int seed)
{
    private static readonly string[] Tables = ["televisions", "laptops", "headphones", "tv"];
    private static readonly string[] Attributes = ["brand", "type", "price", "in_stock", "diagonal", "hdr", "weight", "color", "features"];
    private static readonly string[] Numbers =
        ["0", "-0", "1", "-1", "50", "54.5", "700", "1e100", "-1e100", "1e-320", "1e999", "2147483648"];
    private static readonly string[] Oddities = ["null", "true", "[]", "{}", "[[1]]", "[null]", "\"\\ud800\"", "\"\""];

    private static readonly string[] Words =
    [
        "Samsung", "sony", "LED", "Earbuds", "127 cm", "$500", "under 600", "NaN", "Infinity", " ", "\0", "a\r\nb", "'\"\\",
        "*", "{0}", "..", "İ😀", "%", "-", "50 inch samsung led tv", "not black", "1e308 kg", "\uFFFE", new('x', 1000), new('9', 1001),
    ];

    private static readonly (string Name, string[] Values)[] Options =
    [
        ("k", ["1", "3", "1001", "10000"]),
        ("T", ["1", "20", "1001"]),
        ("epsilon", ["0.001", "0.3", "1"]),
        ("algorithm", Quoted("tightest", "nearest", "greedy", "dp", "removal")),
        ("dependencies", Quoted("dropDeterminant", "dropDependent")),
        ("trigger", Quoted("empty")),
        ("dialect", Quoted("elasticsearch", "solr", "lucene", "meilisearch", "typesense", "algolia", "odata", "postgresql")),
        ("trace", ["true"]),
        ("suggest", ["true"]),
        ("from", ["0", "7", "10000"]),
        ("size", ["0", "1", "1000"]),
        ("text", Quoted(Words)),
        ("keywords", Quoted(Words)),
    ];

    private readonly Random _random = new(seed);

    public HttpRequestMessage Next()
    {
        var request = Sometimes(4) ? new HttpRequestMessage(HttpMethod.Get, Route()) : new(HttpMethod.Post, Pick("/rewrite", "/search"));
        request.Method = Sometimes(20) ? new HttpMethod(Pick("PUT", "HEAD", "OPTIONS", "POST", "BREW")) : request.Method;
        request.Content = new ByteArrayContent(Sometimes(8) ? Mangled(Body()) : Body());
        var value = Pick(
            "1", "*/*;q=x", "application/openmetrics-text; version=9", "gzip", "bytes=9-1", "\"", "text/xml; charset=?", "00-0-0");
        var header = Pick("X-Timing", "Accept", "Accept-Encoding", "Range", "If-None-Match", "Origin", "traceparent", "Content-Type");
        _ = request.Headers.TryAddWithoutValidation(header, value) || request.Content.Headers.TryAddWithoutValidation(header, value);
        return request;
    }

    private static string[] Quoted(params string[] texts) => [.. texts.Select(text => JsonSerializer.Serialize(text))];

    private string Route()
    {
        var table = Sometimes(6) ? InPath() : Pick(Tables);
        var query = $"?attribute={(Sometimes(6) ? InQuery() : Pick(Attributes))}&from={InQuery()}"
            + Pick("", "", $"&limit={InQuery()}", "&from=1");
        return _random.Next(8) switch
        {
            0 => Pick("/", "/metrics", "/health/ready", "/tables", "/swagger/index.html", "/swagger/index.js"),
            1 => Pick("/", "/swagger/", "/playground/", "/tables/") + InPath(),
            2 => $"/tables/{table}",
            _ => $"/tables/{table}/{Pick("distances", "histogram")}{query}",
        };

        string InQuery() => Uri.EscapeDataString(Pick(Pick(Words), Pick(Numbers)));

        // Kestrel itself refuses a null character in a path, but the test server throws.
        string InPath() => InQuery().Replace("%00", "%01");
    }

    private byte[] Body()
    {
        var conditions = Attributes.Where((_, index) => Sometimes(index < 4 ? 2 : 12)).Select(name => $"\"{name}\": {Condition()}");
        var options = Options.Where(_ => Sometimes(5))
            .Select(option => $", \"{option.Name}\": {(Sometimes(30) ? Value() : Pick(option.Values))}");
        return Encoding.UTF8.GetBytes(
            $$"""{"table": "{{Pick(Tables)}}", "query": { {{string.Join(", ", conditions)}} }{{string.Concat(options)}} }""");
    }

    private string Condition()
    {
        var extra = Pick(
            "", ", \"locked\": true", ", \"weight\": 0.001", ", \"weight\": 1000", ", \"maxDistance\": 0", ", \"maxDistance\": 0.3");
        return _random.Next(8) switch
        {
            0 => $"[{Value()}, {Value()}]",
            1 => $"{{\"{Pick("value", "values", "exclude")}\": {Value()}{extra}}}",
            2 => $"{{\"{Pick("min", "max", "value")}\": {Value()}{extra}}}",
            _ => Value(),
        };
    }

    private string Value() => Sometimes(30) ? Pick(Oddities) : Sometimes(3) ? Quoted(Pick(Words))[0] : Pick(Numbers);

    private byte[] Mangled(byte[] body)
    {
        body[_random.Next(body.Length)] = (byte)_random.Next(256);
        return Sometimes(3) ? body[.._random.Next(body.Length)] : body;
    }

    private bool Sometimes(int oneIn) => _random.Next(oneIn) == 0;

    private string Pick(params string[] choices) => choices[_random.Next(choices.Length)];
}
