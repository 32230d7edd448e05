using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Elastic;
using RewriteService.Engines.Backends.Embedded;
using RewriteService.Engines.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Engines.Tests.Backends;

/// <summary>Dates, places, trees, orMissing and sort, on the real PostgreSQL and on Lucene.NET.</summary>
public sealed class KindTests(PostgresServer server) : IClassFixture<PostgresServer>
{
    private static readonly Page Everything = new(0, 1000);

    [Theory]
    [InlineData(1, "date", "timestamptz", null)]
    [InlineData(2, "timestamp", "timestamp", null)]
    [InlineData(3, "bigint", "bigint", FieldType.Seconds)]
    public async Task Both_find_the_counted_items_also_on_the_edge(
        int seed, string dayType, string timeType, FieldType? dates)
    {
        var resort = new Resort(seed, dates) { ShortKm = 1e-5 };
        using var connection = resort.Load(server.ConnectionString, dayType, timeType);
        using var postgres = Postgres();
        using var embedded = new EmbeddedBackend(resort.Table, _ => resort.Items);
        foreach (var answer in resort.Answers())
        {
            var expected = await embedded.SearchAsync(answer, Everything, default);
            var found = await postgres.SearchAsync(answer, Everything, default);
            Assert.Equal(
                (answer.Text, answer.Count, answer.Count), (answer.Text, (int)expected.Total, (int)found.Total));
            Assert.Equal(expected.Hits.Select(IdOf).Order(), found.Hits.Select(IdOf).Order());

            // A page is put in order afterwards, so only a short one shows what the server ranked first.
            var first = await postgres.SearchAsync(answer, new(0, 3), default);
            Assert.Equal(
                expected.Hits.Take(3).Select(hit => hit.Distance),
                first.Hits.Select(hit => hit.Distance),
                (left, right) => Math.Abs(left - right) < 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Resort.Sorts), MemberType = typeof(Resort))]
    public async Task Both_sort_alike_by_item_and_by_product(string sort)
    {
        var resort = new Resort(4);
        using var connection = resort.Load(server.ConnectionString, "date", "timestamptz");
        using var postgres = Postgres();
        using var embedded = new EmbeddedBackend(resort.Table, _ => resort.Items);
        foreach (var answer in resort.SortedBy(sort))
        {
            Assert.Equal(
                (await embedded.SearchAsync(answer, Everything, default)).Hits.Select(IdOf),
                (await postgres.SearchAsync(answer, Everything, default)).Hits.Select(IdOf));
        }
    }

    [Theory]
    [InlineData("x:asc", "S M L odd -")]
    [InlineData("x:desc", "odd L M S -")]
    public async Task A_declared_order_holds_and_a_missing_value_goes_last(string sort, string expected)
    {
        CatalogItem[] items = [new("9", [[]], []), .. Tiny.Items("L", "odd", "S", "M")];
        var table = Tiny.Table(Tiny.Text with { Order = ["S", "M", "L"] }, items);
        var answer = Boutique.Ask(table, $$"""{ "query": { "x": "M" }, "k": 5, "sort": ["{{sort}}"] }""");
        using var embedded = new EmbeddedBackend(table, _ => items);
        var hits = (await embedded.SearchAsync(answer, Everything, default)).Hits;
        Assert.Equal(expected, string.Join(' ', hits.Select(hit => hit.Item["x"] ?? "-")));

        var refusal =
            Assert.Throws<RequestException>(() => ElasticRequest.Body(answer, Everything, new() { Connection = "" }));
        Assert.Contains("cannot sort by 'x'", refusal.Message);
    }

    private static string IdOf(Hit hit) => $"{hit.Item["id"]}";

    private IBackend Postgres() =>
        RemoteBackends.Create("postgresql", new BackendSettings { Connection = server.ConnectionString });
}
