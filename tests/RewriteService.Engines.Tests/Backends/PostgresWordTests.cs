using System.Text.Json;
using System.Text.Json.Nodes;
using Npgsql;
using RewriteService.Core.Schema;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Embedded;
using RewriteService.Engines.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Engines.Tests.Backends;

/// <summary>Words and products, on a real server.</summary>
public sealed class PostgresWordTests(PostgresServer server) : IClassFixture<PostgresServer>
{
    private static readonly Page Everything = new(0, 1000);

    public static TheoryData<int> Seeds => Boutique.Seeds;

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task The_backend_finds_what_the_embedded_index_does(int seed)
    {
        var shop = new Boutique(seed);
        using var connection = Load(shop.Items);
        using var postgres = Backend();
        using var embedded = new EmbeddedBackend(shop.Table, _ => shop.Items);
        foreach (var answer in shop.Answers().Concat(shop.Answers(""", "countBy": "product" """)))
        {
            var found = await postgres.SearchAsync(answer, Everything, default);
            var expected = await embedded.SearchAsync(answer, Everything, default);
            Assert.Equal((answer.Text, answer.Count), (answer.Text, (int)found.Total));
            Assert.Equal(expected.Hits.Select(KeyOf).Order(), found.Hits.Select(KeyOf).Order());
        }

        static (string, int?) KeyOf(Hit hit) => (hit.Product ?? $"{hit.Item["id"]}", hit.Variants);
    }

    [Fact]
    public void The_dialects_parts_run_together_as_the_manual_says()
    {
        var shop = new Boutique(4);
        using var connection = Load(shop.Items);
        foreach (var answer in shop.Answers(""", "countBy": "product" """))
        {
            var sql = answer.In("postgresql");
            object[] parameters =
                [.. sql.Filter["parameters"]!.AsArray().Concat(sql.Match!["parameters"]!.AsArray()).Select(Typed)];
            var rows = $"FROM boutique WHERE {sql.Filter["where"]} AND {sql.Match["where"]}";
            var key = sql.Grouping!["distinctOn"];
            var firsts = connection.Run(
                $"SELECT DISTINCT ON ({key}) id {rows} ORDER BY {key}, {sql.Match["orderBy"]}", parameters);
            Assert.Equal(answer.Count, firsts.Count);
            Assert.Equal([(long)firsts.Count], connection.Run($"SELECT count(DISTINCT {key}) {rows}", parameters));
        }

        static object Typed(JsonNode? parameter) => parameter!.GetValueKind() switch
        {
            JsonValueKind.Array => parameter.Deserialize<string[]>()!,
            JsonValueKind.String => (string)parameter!,
            _ => (double)parameter,
        };
    }

    [Theory]
    [InlineData(null, "ps5", "PS 5 console|Sony PS5|5 apps|PS4", 2)]
    [InlineData(null, "cafe", "CAFÉ table|cafe\u0301s|Cafeteria|decafe", 2)]
    [InlineData(null, "mens", "Men’s hat|MEN'S|women's|l'men", 2)]
    [InlineData(null, "1,000", "1000 W|1,000 W|1.000 W|21,000 W|1000.5", 2)]
    [InlineData(null, "2.5", "2,5 l|2.5in|12.5|2.55", 2)]
    [InlineData(null, "battery", "Batteries|battery-powered|batter", 2)]
    [InlineData(null, "iphone", "苹果iPhone手机|phone", 1)]
    [InlineData(null, "手机", "苹果手机壳|手表", 1)]
    [InlineData("de", "strasse", "Straßen|STRASSE|Strauss", 2)]
    [InlineData("ru", "куртка", "КУРТКИ|куртку|курс", 2)]
    [InlineData("none", "shirt", "Shirt|shirts", 1)]
    public async Task Text_is_split_folded_and_stemmed_as_in_the_table(
        string? language, string words, string titles, int count)
    {
        var items = Boutique.Titled(titles);
        using var connection = Load(items);
        using var backend = Backend();
        var table = Boutique.Build(Boutique.Definition with { Language = language }, items);
        var answer = Boutique.Ask(table, $$"""{ "words": "{{words}}", "k": 1 }""");
        Assert.Equal(
            (count, count), (answer.Count, (int)(await backend.SearchAsync(answer, Everything, default)).Total));
    }

    [Theory]
    [InlineData("have", "Must have|Having fun")]
    [InlineData("500", "500 W|５００ W")]
    public async Task The_server_misses_what_the_manual_says_that_it_does(string words, string titles)
    {
        var items = Boutique.Titled(titles);
        using var connection = Load(items);
        using var backend = Backend();
        var answer = Boutique.Ask(Boutique.Build(Boutique.Definition, items), $$"""{ "words": "{{words}}", "k": 1 }""");
        Assert.Equal((2, 1), (answer.Count, (int)(await backend.SearchAsync(answer, Everything, default)).Total));
    }

    [Theory]
    [InlineData("oats without peanut", "Peanut oats|Plain oats|Peanut-free oats", "2 1 0")]
    [InlineData("wool hat", "Wool socks|A hat|A warm wool hat|Wool hat", "3 2 1 0")]
    public async Task The_server_ranks_by_dropped_and_unwanted_words(string words, string titles, string expected)
    {
        var items = Boutique.Titled(titles);
        using var connection = Load(items);
        using var backend = Backend();
        var table = Boutique.Build(Boutique.Definition, items);
        var answer = Boutique.Ask(table, $$"""{ "words": "{{words}}", "k": {{items.Length}} }""");

        // A page of one cannot be put in order afterwards.
        var pages = await Task.WhenAll(items.Select((_, from) => backend.SearchAsync(answer, new(from, 1), default)));
        Assert.Equal(expected, string.Join(' ', pages.Select(page => page.Hits[0].Item["id"])));
    }

    private IBackend Backend() =>
        RemoteBackends.Create("postgresql", new BackendSettings { Connection = server.ConnectionString });

    private NpgsqlConnection Load(CatalogItem[] items) => Boutique.Load(items, server.ConnectionString);
}
