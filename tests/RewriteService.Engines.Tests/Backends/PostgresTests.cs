using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Npgsql;
using NpgsqlTypes;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Postgres;
using RewriteService.Engines.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Engines.Tests.Backends;

/// <summary>The dialect and the backend, on a real server.</summary>
public sealed class PostgresTests(PostgresServer server) : IClassFixture<PostgresServer>
{
    private static readonly Page Everything = new(0, 1000);

    public static TheoryData<int> Seeds => Shop.Seeds;

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_filter_finds_the_counted_items_nearest_first_however_a_driver_binds_it(int seed)
    {
        var shop = new Shop(seed);
        using var connection = ShopDatabase.Load(shop, server.ConnectionString);
        foreach (var answer in shop.Answers())
        {
            var filter = answer.In("postgresql").Filter;
            var select = $"SELECT id FROM {ShopDatabase.Quoted(shop.Table.Name)} WHERE {filter["where"]}";
            var parameters = filter["parameters"]!.AsArray();
            shop.CheckItems(answer, connection.Run(select, [.. parameters.Select(Untyped)]).Cast<int>(), filter);
            var ranked = connection.Run($"{select} ORDER BY {filter["orderBy"]}", [.. parameters.Select(Typed)]);
            shop.CheckRanking(answer, ranked.Cast<int>(), filter, tolerance: 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task The_backend_returns_the_counted_items_with_their_distances(int seed)
    {
        var shop = new Shop(seed + 100);
        using var connection = ShopDatabase.Load(shop, server.ConnectionString);
        using var backend = Backend(idField: seed % 2 == 0 ? "id" : null);
        foreach (var answer in shop.Answers())
        {
            var first = await backend.SearchAsync(answer, new(0, 7), default);
            var rest = await backend.SearchAsync(answer, new(7, 100), default);

            Hit[] hits = [.. first.Hits, .. rest.Hits];
            Assert.Equal((answer.Count, answer.Count), ((int?)first.Total, (int?)rest.Total));
            shop.CheckRanking(answer, hits.Select(IdOf), answer.In("postgresql"), tolerance: 1e-6);
            Assert.All(hits, hit => Assert.Equal(shop.Distance(answer, IdOf(hit)), hit.Distance, tolerance: 1e-6));
        }
    }

    [Theory]
    [InlineData("varchar(9)", "'1'", "\"1\"")]
    [InlineData("integer", "1", "1")]
    [InlineData("numeric", "1.5", """{ "min": 1.3, "max": 1.7 }""")]
    [InlineData("real", "1.5", """{ "min": 1.3, "max": 1.7 }""")]
    public void The_filter_can_use_the_columns_index(string type, string value, string condition)
    {
        using var connection = Open($"x {type}", $"({value})");
        connection.Run("CREATE INDEX ON tiny (x); SET enable_seqscan = off");
        var table = condition.StartsWith('"')
            ? Tiny.Text.With("1")
            : Tiny.Number.With(double.Parse(value, CultureInfo.InvariantCulture));
        var filter = table.Ask(condition).In("postgresql").Filter;

        var plan = connection.Run(
            $"EXPLAIN SELECT * FROM tiny WHERE {filter["where"]}", [.. filter["parameters"]!.AsArray().Select(Typed)]);
        Assert.Contains(plan, line => $"{line}".Contains("Index Cond", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("0.30000000000000004")]
    [InlineData("""{ "max": 0.3 }""")]
    [InlineData("[0.3, 7]")]
    [InlineData("1e-320")]
    public async Task Numbers_that_a_real_could_not_tell_apart_stay_apart(string condition)
    {
        using var connection = Open("x float8", "(0.3), (0.30000000000000004), (0.300000001)");
        using var backend = Backend();
        var answer = Tiny.Number.With(0.3, 0.30000000000000004, 0.300000001).Ask(condition);
        Assert.Equal(answer.Count, (int)(await backend.SearchAsync(answer, Everything, default)).Total);
    }

    [Theory]
    [InlineData("Yes", "No")]
    [InlineData("True", "False")]
    public async Task A_boolean_column_matches_a_catalogs_words_for_it(string yes, string no)
    {
        using var connection = Open("x boolean", "(true), (false), (false)");
        using var backend = Backend();
        var result = await backend.SearchAsync(Tiny.Text.With(yes, no, no).Ask("true", k: 2), Everything, default);
        Assert.Equal([0, 1, 1], result.Hits.Select(hit => hit.Distance));
    }

    [Fact]
    public async Task An_enum_column_works_and_a_NUL_matches_nothing()
    {
        using var connection = Open("x text", "('a'), ('b')");
        connection.Run("CREATE TYPE letter AS ENUM ('a', 'b'); ALTER TABLE tiny ALTER x TYPE letter USING x::letter");
        using var backend = Backend();
        var result = await backend.SearchAsync(
            Tiny.Text.With("a", "b").Ask("""["a", "z", "b\u0000"]""", keywords: "\\u0000"), Everything, default);
        Assert.Equal("a", (string?)Assert.Single(result.Hits).Item["x"]);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("title")]
    public async Task Keywords_break_ties_and_never_outweigh_distance(string? field)
    {
        using var connection =
            Open("x integer, title text", "(10, 'plain'), (10, 'a Curved one'), (11, 'curved and it''s bright')");
        using var backend = Backend(keywordFields: field is null ? [] : [field]);
        var result = await backend.SearchAsync(
            Tiny.Number.With(10, 10, 11).Ask("10", k: 3, "curved bright it's &|!"), Everything, default);
        Assert.Equal(
            ["a Curved one", "plain", "curved and it's bright"], result.Hits.Select(hit => $"{hit.Item["title"]}"));
    }

    [Fact]
    public async Task Past_the_cap_the_nearer_number_goes_first_and_a_missing_value_last()
    {
        using var connection = Open("x integer", "(NULL), (900), (1000), (300)");
        using var backend = Backend();
        var table = Tiny.Table(Tiny.Number, [.. Tiny.Items(900, 1000, 300), new CatalogItem(null, [[]], [])]);
        var result = await backend.SearchAsync(table.Ask("100", k: 4), Everything, default);
        Assert.Equal([300, 900, 1000, null], result.Hits.Select(hit => (double?)hit.Item["x"]));
    }

    [Theory]
    [InlineData("y integer", "(1)", null, "column \"x\" does not exist")]
    [InlineData("x text", "('1')", null, "fieldType")]
    [InlineData("x integer", "(1)", "public.other", "Set Index")]
    public async Task A_table_that_does_not_fit_is_explained(
        string columns, string rows, string? index, string expected)
    {
        using var connection = Open(columns, rows);
        using var backend = RemoteBackends.Create(
            "postgresql", new BackendSettings { Connection = server.ConnectionString, Index = index });
        var fault = await Assert.ThrowsAsync<BackendException>(
            () => backend.SearchAsync(Tiny.Number.With(1).Ask("1"), Everything, default));
        Assert.Contains(expected, fault.Message);
    }

    [Fact]
    public async Task A_search_that_is_blocked_ends_when_it_is_cancelled()
    {
        using var connection = Open("x integer", "(1)");
        connection.Run("BEGIN; LOCK TABLE tiny");
        using var backend = Backend();
        using var limit = new CancellationTokenSource(300);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => backend.SearchAsync(Tiny.Number.With(1).Ask("1"), Everything, limit.Token));

        // The server must stop too, or abandoned searches would pile up there.
        const string Waiting = "SELECT 1 FROM pg_locks WHERE NOT granted";
        Assert.True(SpinWait.SpinUntil(() => connection.Run(Waiting).Count == 0, TimeSpan.FromSeconds(30)));
    }

    [Fact]
    public async Task A_URL_connects_as_a_connection_string_does()
    {
        using var connection = Open("x integer", "(1)");
        var url =
            $"postgresql://postgres:p%40ss@127.0.0.1:{connection.Port}/postgres?sslmode=disable&application_name=shop";
        using var backend = RemoteBackends.Create("postgresql", new BackendSettings { Connection = url });
        Assert.Equal(1, (await backend.SearchAsync(Tiny.Number.With(1).Ask("1"), new Page(0, 0), default)).Total);
    }

    [Theory]
    [InlineData("Host=db", GssEncryptionMode.Disable)]
    [InlineData("postgresql://db/shop", GssEncryptionMode.Disable)]
    [InlineData("Host=db;GssEncryptionMode=Prefer", GssEncryptionMode.Prefer)]
    [InlineData("postgresql://db/shop?gssencmode=require", GssEncryptionMode.Require)]
    public void Kerberos_is_tried_only_if_asked_for(string connection, GssEncryptionMode expected) =>
        Assert.Equal(expected, PostgresConnection.Parse(new() { Connection = connection }).GssEncryptionMode);

    private static int IdOf(Hit hit) => int.Parse($"{hit.Item["id"]}", CultureInfo.InvariantCulture);

    /// <summary>As Npgsql and JDBC bind: with the type of the value.</summary>
    private static object Typed(JsonNode? parameter) => (parameter as JsonArray)?[0]!.GetValueKind() switch
    {
        null => (double)parameter!,
        JsonValueKind.String => parameter.Deserialize<string[]>()!,
        JsonValueKind.Number => parameter.Deserialize<double[]>()!,
        _ => parameter.Deserialize<bool[]>()!,
    };

    /// <summary>As node-postgres and libpq bind: as text of no type.</summary>
    private static object Untyped(JsonNode? parameter) => new NpgsqlParameter
    {
        NpgsqlDbType = NpgsqlDbType.Unknown,
        Value = parameter is JsonArray list
            ? $"{{{string.Join(',', list.Deserialize<Scalar[]>()!.Select(Element))}}}"
            : $"{parameter}",
    };

    private static string Element(Scalar value) =>
        $"\"{value.ToString().Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    private IBackend Backend(string? idField = null, string[]? keywordFields = null) => RemoteBackends.Create(
        "postgresql",
        new() { Connection = server.ConnectionString, IdField = idField, KeywordFields = keywordFields ?? [] });

    private NpgsqlConnection Open(string columns, string rows)
    {
        var connection = new NpgsqlConnection(server.ConnectionString + ";Pooling=false");
        connection.Open();
        connection.Run($"DROP TABLE IF EXISTS tiny; CREATE TABLE tiny ({columns}); INSERT INTO tiny VALUES {rows}");
        return connection;
    }
}
