using RewriteService.Core.Answers;
using RewriteService.Core.Building;
using RewriteService.Core.Collections;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Tests.Support;
using static RewriteService.Core.Tests.Support.Examples;

namespace RewriteService.Core.Tests.Items;

public sealed class ItemTests
{
    private static readonly TableDefinition Lamps = new()
    {
        Name = "lamps",
        IdColumn = "id",
        Attributes = [Category("brand"), Category("kind"), Number("price")],
    };

    private static readonly string[] LampRows =
        ["L1,Oda,desk,40", "L2,Oda,desk,44", "L3,Oda,desk,52", "L4,Pell,desk,41", "L5,Pell,floor,150"];

    [Fact]
    public void Excluded_items_do_not_count_towards_k()
    {
        var answer = WithIds(Lamps, LampRows).Build()
            .Rewrite("'brand': 'Oda', 'kind': 'desk', 'price': 40, 'ID': {'exclude': ['L1', 'L2', 'L9']}", "'k': 2");

        Assert.Equal((0, 2, "(Oda or Pell) desk price 40 to 52"), (answer.OriginalCount, answer.Count, answer.Text));
        Assert.Equal(["L1", "L2", "L9"], answer.Query.ExcludedIds!.Ids);
    }

    [Fact]
    public void Repeated_and_missing_ids_build_with_a_warning()
    {
        var builder = WithIds(Lamps, ["7,Oda,desk,40", "7,Oda,desk,44", ",Oda,desk,52", "8,Oda,desk,41"]);
        var table = builder.Build();

        Assert.Collection(
            builder.Warnings,
            warning => Assert.Contains("1 of 4 items have no id", warning),
            warning => Assert.Contains("ids are repeated (1 of them, such as '7')", warning));
        Assert.Equal(2, table.Rewrite("'id': {'exclude': 7}").Count);
    }

    [Theory]
    [InlineData(true, "'id': 'L1'", "takes only")]
    [InlineData(false, "'id': {'exclude': ['L1']}", "has no ids")]
    public void What_the_id_column_cannot_do_is_refused_with_the_cause(bool joint, string query, string cause)
    {
        var table = WithIds(Lamps with { Joint = joint }, LampRows).Build();

        Assert.Contains(cause, Assert.Throws<RequestException>(() => table.Rewrite(query)).Message);
    }

    [Fact]
    public void Four_sizes_of_one_shirt_are_one_product()
    {
        var table = Shirts(
            "Alder,S,25", "Alder,M,25", "Alder,L,25", "Alder,XL,25", "Birch,S,27", "Cedar,M,29", "Dell,M,60");

        var byProduct = table.Rewrite("'price': {'max': 25}", "'k': 3, 'countBy': 'product'");

        Assert.Equal(RewriteStatus.Unchanged, table.Rewrite("'price': {'max': 25}", "'k': 3").Status);
        Assert.Equal((1, 3, 29), (byProduct.OriginalCount, byProduct.Count, byProduct.Terms[0].Max));
        Assert.Equal((0 + 0.08 + 0.16) / 3, byProduct.MeanDistance!.Value, 1e-9);
    }

    [Fact]
    public void One_product_with_very_many_variants_takes_bounded_work()
    {
        var table = Shirts([.. Enumerable.Range(0, 100_000).Select(i => $"Alder,S,{100 + i / 1000.0}"), "Birch,S,900"]);
        var query = table.Rewrite("'price': 100", "'k': 1, 'countBy': 'product'").Query;

        var ofTwo = query.With(query.Options with { K = 2 });
        Assert.Equal(2, Rewriter.TryRewrite(ofTwo, 10L * table.Items, default)?.Count);
    }

    [Fact]
    public void Products_that_cannot_be_counted_are_refused_with_the_cause()
    {
        Assert.Contains("has no products", Refusal(Televisions(), "'brand': 'Sony'", "tightest"));
        Assert.Contains("histograms of items", Refusal(Shirts("Alder,S,25"), "'size': 'S'", "dp"));

        static string Refusal(Table table, string query, string algorithm) =>
            Assert.Throws<RequestException>(
                () => table.Rewrite(query, $"'countBy': 'product', 'algorithm': '{algorithm}'")).Message;
    }

    [Fact]
    public void Sorted_keys_find_what_a_plain_list_finds() => Seeds.Each(100, seed =>
    {
        var random = new Random(seed);
        string Key() => new(random.GetItems<char>("abé字", random.Next(6)));
        string[] added = [.. Enumerable.Range(0, random.Next(200)).Select(_ => Key())];
        SortedKeys.Builder builder = new();
        Array.ForEach(added, key => builder.Add(key));

        var (keys, ranks) = builder.Finish();

        var plain = added.Where(key => key.Length > 0).Distinct().Order(StringComparer.Ordinal).ToList();
        Assert.Equal(plain, keys.All());
        Assert.Equal(added.Select(key => plain.IndexOf(key)), ranks);
        var sought = Enumerable.Range(0, 100).Select(_ => Key());
        Assert.All(sought, key => Assert.Equal(plain.IndexOf(key), keys.Find(key)));
    });

    private static Table Shirts(params string[] rows)
    {
        var definition = new TableDefinition
        {
            Name = "t",
            ProductColumn = "handle",
            Attributes = [Category("size"), Number("price")],
        };
        return Keyed(definition, rows, (item, key) => item with { Product = key }).Build();
    }

    private static TableBuilder WithIds(TableDefinition definition, string[] rows) =>
        Keyed(definition, rows, (item, key) => item with { Id = key });

    private static TableBuilder Keyed(
        TableDefinition definition, string[] rows, Func<CatalogItem, string, CatalogItem> withKey)
    {
        TableBuilder builder = new(definition);
        foreach (var row in rows.Select(row => row.Split(',', 2)))
        {
            builder.Add(withKey(Item(definition, row[1]), row[0]));
        }

        return builder;
    }
}
