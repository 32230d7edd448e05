using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Evaluation.Tests.Support;
using RewriteService.Evaluation.Workloads;

namespace RewriteService.Evaluation.Tests.Workloads;

public class QueryGeneratorTests
{
    [Fact]
    public void The_seed_settles_the_queries()
    {
        var shop = MessyShop.Create(new Random(1));

        Assert.Equal(Written(7), Written(7));
        Assert.NotEqual(Written(7), Written(8));

        string[] Written(int seed) =>
        [
            .. Generate(shop, 50, seed)
                .Select(request => string.Join(' ', request.Query.Select(wish => $"{wish.Key}={wish.Value.Values![0]}"))),
        ];
    }

    [Fact]
    public void Each_query_is_a_valid_request_for_two_to_five_attributes()
    {
        var shop = MessyShop.Create(new Random(2));
        var tables = new TableSet([shop.Table]);

        Assert.Equal([2, 3, 4, 5], Generate(shop, 300).Select(request => tables.Resolve(request).Terms.Count).Distinct().Order());
    }

    [Fact]
    public void A_pre_grouped_row_is_drawn_in_proportion_to_its_count()
    {
        var shop = Of([Shop.Categorical("brand")], [Shop.Item(900, ["Acme"]), Shop.Item(100, ["Sony"])]);

        Assert.InRange(Generate(shop, 2000).Count(request => request.Query[0].Value.Values![0] == "Sony"), 140, 260);
    }

    [Fact]
    public void A_price_is_rounded_as_a_shopper_would_and_a_year_is_not()
    {
        var shop = Of(
            [Shop.Numeric("price"), Shop.Numeric("year") with { Scale = 10 }],
            [.. Enumerable.Range(0, 120).Select(i => Shop.Item(1, [104.99 + 7 * i], [1901 + i]))]);
        var asked = Generate(shop, 100)
            .SelectMany(request => request.Query)
            .ToLookup(wish => wish.Key, wish => wish.Value.Values![0].Number);

        Assert.All(asked["price"], price => Assert.Equal(0, price % 10));
        Assert.Contains(asked["year"], year => year % 10 != 0);
    }

    private static Shop Of(AttributeDefinition[] attributes, CatalogItem[] items) =>
        new(new() { Name = "shop", Attributes = attributes }, items);

    private static IReadOnlyList<RewriteRequest> Generate(Shop shop, int count, int seed = 1) =>
        QueryGenerator.Generate(shop.Table, shop.Items, count, seed);
}
