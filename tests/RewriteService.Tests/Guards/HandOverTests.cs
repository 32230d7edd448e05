using System.Net;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using RewriteService.Guards;
using RewriteService.Tables;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Guards;

/// <summary>Small requests that prove to be much work. With the heavy lane full and no queue, they are shed.</summary>
public sealed class HandOverTests(HandOverTests.Shop shop) : IClassFixture<HandOverTests.Shop>
{
    private const string Ordinary = """{"query": {"brand": "b1", "price": 100, "tags": "t0"}}""";

    public static TheoryData<string, string?> Costly => new()
    {
        { "/rewrite", ManyLevels() },
        { "/rewrite", """{"query": {"price": [1, 20000]}, "k": 500, "algorithm": "greedy", "epsilon": 0.9}""" },
        { "/rewrite", """{"query": {"price": 0.5}, "algorithm": "removal", "dialect": "typesense"}""" },
        { "/tables/shop/distances?attribute=price&from=5", null },
    };

    [Theory]
    [MemberData(nameof(Costly))]
    public async Task It_is_answered_in_the_heavy_lane_and_never_in_the_ordinary_one(string route, string? body)
    {
        Assert.Equal(HttpStatusCode.OK, await StatusOfAsync(route, body));

        using var place = shop.Service.Services.GetRequiredService<Lanes>().Heavy.AttemptAcquire();

        Assert.Equal(HttpStatusCode.ServiceUnavailable, await StatusOfAsync(route, body));
        Assert.Equal(HttpStatusCode.OK, await StatusOfAsync("/rewrite", Ordinary));
    }

    [Fact]
    public async Task A_text_that_comes_before_the_lexicons_takes_no_ordinary_turn()
    {
        const string Text = """{"text": "b1"}""";
        var store = shop.Service.Services.GetRequiredService<TableStore>();
        await store.Current.Lexicons;
        TaskCompletionSource lexicons = new();
        store.Current = store.Current with { Lexicons = lexicons.Task };
        using var place = shop.Service.Services.GetRequiredService<Lanes>().Heavy.AttemptAcquire();

        Assert.Equal(HttpStatusCode.ServiceUnavailable, await StatusOfAsync("/rewrite", Text));
        lexicons.SetResult();
        Assert.Equal(HttpStatusCode.OK, await StatusOfAsync("/rewrite", Text));
    }

    /// <summary>A low weight makes each level of dp almost free, so that a few steps evaluate very many.</summary>
    private static string ManyLevels()
    {
        var price = new { values = Enumerable.Range(1, 500).Select(step => step * 39 + 0.5), weight = 0.001 };
        var query = new { brand = "b1", tags = "t0", price };
        return JsonSerializer.Serialize(new { algorithm = "dp", epsilon = 0.001, T = 1000, query });
    }

    private async Task<HttpStatusCode> StatusOfAsync(string route, string? body) =>
        (body is null ? await shop.Service.GetAsync(route) : await shop.Service.PostAsync(route, body)).Status;

    /// <summary>20,000 generated items, each with its own price and 8 of 200 tags.</summary>
    public sealed class Shop : IDisposable
    {
        private readonly TemporaryFolder _folder = new();

        public Shop()
        {
            var random = new Random(1);
            var rows =
                from price in Enumerable.Range(1, 20_000)
                let tags = Enumerable.Range(0, 8).Select(_ => $"t{random.Next(200)}")
                select $"b{random.Next(20)},{price},{string.Join('|', tags)}";
            _folder.Write("shop.csv", string.Join('\n', rows.Prepend("brand,price,tags")));
            _folder.Write("table.json", """
                {
                  "catalog": "shop.csv",
                  "attributes": { "brand": {}, "price": { "type": "numeric" }, "tags": { "separator": "|" } }
                }
                """);
            Service = Service.Serving(
                _folder.Path,
                ("Rewrite:Concurrency", "1"),
                ("Rewrite:QueueLength", "0"),
                ("Rewrite:DeadlineSeconds", "600"),
                ("Rewrite:Search:Backend", "none"));
        }

        public Service Service { get; }

        public void Dispose()
        {
            Service.Dispose();
            _folder.Dispose();
        }
    }
}
