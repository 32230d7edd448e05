using System.Globalization;
using RewriteService.Core;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Embedded;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Backends;

public sealed class EmbeddedTests
{
    public static TheoryData<int> Seeds => Shop.Seeds;

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task The_pages_hold_the_counted_items_nearest_first(int seed)
    {
        var shop = new Shop(seed);
        using var backend = new EmbeddedBackend(shop.Table, _ => shop.Items);
        foreach (var answer in shop.Answers())
        {
            var first = await backend.SearchAsync(answer, new(0, 7), default);
            var rest = await backend.SearchAsync(answer, new(7, 100), default);

            Hit[] hits = [.. first.Hits, .. rest.Hits];
            Assert.Equal((answer.Count, answer.Count), ((int?)first.Total, (int?)rest.Total));
            shop.CheckRanking(answer, hits.Select(IdOf), "the embedded index");
            Assert.All(hits, hit => Assert.Equal(shop.Distance(answer, IdOf(hit)), hit.Distance, tolerance: 1e-9));
        }
    }

    [Fact]
    public async Task Keywords_break_ties_and_never_outweigh_distance()
    {
        CatalogItem[] items =
            [
                Titled(0, 11, "Curved café screens"), Titled(1, 10, "Plain"), Titled(2, 10, "A CAFE screen"),
                Titled(3, 10, "Plain"),
            ];
        var result = await SearchAsync(Tiny.Number, items, "10", k: 4, keywords: "café screens curved (*");
        Assert.Equal([2, 1, 3, 0], result.Hits.Select(IdOf));
        Assert.Equal("""{"id":"2","x":10,"title":"A CAFE screen"}""", result.Hits[0].Item.ToJsonString());

        static CatalogItem Titled(int id, double x, string title) =>
            new($"{id}", [[x]], [new("title", title), new("note", "")]);
    }

    [Fact]
    public async Task Past_the_cap_the_nearer_number_goes_first_and_a_missing_value_last()
    {
        var result = await SearchAsync(Tiny.Number, [new("9", [[]], []), .. Tiny.Items(900, 1000, 300)], "100", k: 4);
        Assert.Equal([2, 0, 1, 9], result.Hits.Select(IdOf));
    }

    [Fact]
    public async Task A_pre_grouped_row_is_one_hit_that_counts_for_all_its_items()
    {
        var result = await SearchAsync(
            Tiny.Number, [new(null, [[10]], [], 40), new(null, [[11]], []), new(null, [[99]], [], 5)], "10", k: 41);
        Assert.Equal(41, result.Total);
        Assert.Equal([40, 1], result.Hits.Select(hit => hit.Count));
    }

    [Fact]
    public async Task A_filter_may_have_more_values_than_a_Lucene_query_has_clauses()
    {
        var items = Tiny.Items(
            [.. Enumerable.Range(0, 1500).Select(number => new Scalar($"v{number}")), new string('a', 40_000)]);
        Assert.Equal(1200, (await SearchAsync(Tiny.Text, items, "\"v1\"", k: 1200)).Total);
    }

    [Fact]
    public async Task A_large_catalog_is_searched_from_files_in_its_own_order()
    {
        var items = Tiny.Items([.. Enumerable.Range(0, 21_000).Select(id => new Scalar(id % 2))]);
        var result = await SearchAsync(Tiny.Number, items, "1", k: 1);
        Assert.Equal(10_500, result.Total);
        Assert.Equal(Enumerable.Range(0, 100).Select(i => 2 * i + 1), result.Hits.Select(IdOf));
    }

    [Fact]
    public async Task An_early_search_waits_for_the_index()
    {
        using var release = new ManualResetEventSlim();
        var table = Tiny.Number.With(1);
        using var backend = new EmbeddedBackend(table, cancellation =>
        {
            release.Wait(cancellation);
            return Tiny.Items(1);
        });

        var search = backend.SearchAsync(table.Ask("1"), new Page(0, 1), default);
        Assert.False(search.IsCompleted);
        release.Set();
        Assert.Equal(1, (await search).Total);
    }

    [Fact]
    public async Task Closing_stops_a_build()
    {
        var backend = new EmbeddedBackend(Tiny.Number.With(1), _ => Enumerable.Repeat(Tiny.Items(1)[0], int.MaxValue));
        backend.Dispose();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => backend.Built);
    }

    [Fact]
    public async Task A_catalog_that_has_gone_fails_the_search_without_naming_its_path()
    {
        var table = Tiny.Number.With(1);
        using var backend =
            new EmbeddedBackend(table, _ => throw new InputException("There is no file /srv/catalog.csv."));
        var fault = await Assert.ThrowsAsync<BackendException>(
            () => backend.SearchAsync(table.Ask("1"), new Page(0, 1), default));
        Assert.Equal("The embedded index could not be built: the catalog could not be read again.", fault.Message);
    }

    private static int IdOf(Hit hit) => int.Parse($"{hit.Item["id"]}", CultureInfo.InvariantCulture);

    private static async Task<SearchResult> SearchAsync(
        AttributeDefinition attribute, CatalogItem[] items, string condition, int k, string keywords = "")
    {
        var table = Tiny.Table(attribute, items);
        using var backend = new EmbeddedBackend(table, _ => items);
        return await backend.SearchAsync(table.Ask(condition, k, keywords), new Page(0, 100), default);
    }
}
