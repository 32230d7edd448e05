using System.Text.Json;
using Npgsql;
using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Building;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Elastic;
using RewriteService.Engines.Backends.Embedded;
using RewriteService.Engines.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Engines.Tests.Backends;

/// <summary>Lamps like L1, but not L1 or L2 themselves.</summary>
public sealed class ExcludedIdTests(PostgresServer server) : IClassFixture<PostgresServer>
{
    private static readonly Page Everything = new(0, 10);

    private static readonly CatalogItem[] Lamps =
    [
        Lamp("L1", "Oda", "desk", 40),
        Lamp("L2", "Oda", "desk", 44),
        Lamp("L3", "Oda", "desk", 52),
        Lamp("L4", "Pell", "desk", 41),
        Lamp("L5", "Pell", "floor", 150),
    ];

    [Fact]
    public async Task The_embedded_index_leaves_them_out()
    {
        var answer = Ask(Lamps, "L1", "L2");
        using var backend = new EmbeddedBackend(answer.Query.Table, _ => Lamps);
        Assert.Equal(["L3", "L4"], IdsOf(await backend.SearchAsync(answer, Everything, default)));
    }

    [Fact]
    public async Task An_id_may_be_repeated_or_longer_than_a_term_of_Lucene()
    {
        CatalogItem[] lamps = [Lamps[0], Lamps[0], Lamps[2], Lamps[3], Lamps[4] with { Id = new string('x', 40_000) }];
        var answer = Ask(lamps, "L1");
        using var backend = new EmbeddedBackend(answer.Query.Table, _ => lamps);
        Assert.Equal(["L3", "L4"], IdsOf(await backend.SearchAsync(answer, Everything, default)));
    }

    [Theory]
    [InlineData("id", null)]
    [InlineData("sku", "sku")]
    public async Task PostgreSQL_leaves_them_out(string column, string? idField)
    {
        using var connection = new NpgsqlConnection(server.ConnectionString + ";Pooling=false");
        connection.Open();
        connection.Run("DROP TABLE IF EXISTS lamps");
        connection.Run($"CREATE TABLE lamps ({column} text, brand text, kind text, price int)");
        foreach (var lamp in Lamps)
        {
            var values = lamp.Values.Select(held => $"{held[0]}");
            connection.Run("INSERT INTO lamps VALUES ($1, $2, $3, $4::int)", [lamp.Id!, .. values]);
        }

        using var backend = RemoteBackends.Create(
            "postgresql", new BackendSettings { Connection = server.ConnectionString, IdField = idField });
        Assert.Equal(["L3", "L4"], IdsOf(await backend.SearchAsync(Ask(Lamps, "L1", "L2"), Everything, default)));
    }

    [Fact]
    public void A_cluster_is_told_the_field_that_holds_the_ids()
    {
        var settings = new BackendSettings { Connection = "", IdField = "id.keyword" };
        Assert.Contains(
            """{"bool":{"must_not":[{"terms":{"id.keyword":["L1","L2"]}}]}}""",
            ElasticRequest.Body(Ask(Lamps, "L1", "L2"), Everything, settings).ToJsonString());
    }

    [Fact]
    public void Typesense_gets_digits_bare_since_the_field_may_hold_integers() =>
        Assert.EndsWith("id:!=[`L1`,42]", $"{Ask(Lamps, "L1", "42").In("typesense").Filter}");

    private static CatalogItem Lamp(string id, string brand, string kind, double price) =>
        new(id, [[brand], [kind], [price]], []);

    private static IEnumerable<string> IdsOf(SearchResult result) => result.Hits.Select(hit => $"{hit.Item["id"]}");

    private static Answer Ask(CatalogItem[] lamps, params string[] excluded)
    {
        var builder = new TableBuilder(new TableDefinition
        {
            Name = "lamps",
            IdColumn = "id",
            Attributes =
            [
                Tiny.Text with { Name = "brand" },
                Tiny.Text with { Name = "kind" },
                Tiny.Number with { Name = "price" },
            ],
        });
        Array.ForEach(lamps, builder.Add);

        var query = new { brand = "Oda", kind = "desk", price = 40, id = new { exclude = excluded } };
        Faults faults = new();
        var request = RequestReader.Read(JsonSerializer.SerializeToUtf8Bytes(new { query, k = 2 }), faults);
        return Rewriter.Rewrite(new TableSet([builder.Build()]).Resolve(request, faults));
    }
}
