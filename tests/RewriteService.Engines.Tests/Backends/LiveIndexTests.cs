using RewriteService.Core.Live;
using RewriteService.Core.Schema;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Embedded;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Backends;

public sealed class LiveIndexTests
{
    private static readonly Page Everything = new(0, 1000);

    public static TheoryData<int> Seeds => Boutique.Seeds;

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task After_any_changes_and_folds_the_total_is_the_live_tables_count(int seed)
    {
        var shop = new Boutique(seed);
        var random = new Random(seed);
        var live = new LiveTable(shop.Table);
        using var backend = new EmbeddedBackend(shop.Table, _ => shop.Items, isLive: true);
        for (var position = 1; position <= 40; position++)
        {
            ItemChange[] batch = [.. Enumerable.Range(0, random.Next(1, 30)).Select(_ => AnyChange(shop, random))];
            live.Apply(batch, position);
            backend.Apply(batch);
            if (position % 13 == 0)
            {
                live.Fold(default);
            }

            var more = position % 2 == 0 ? """, "countBy": "product" """ : "";
            foreach (var answer in shop.Answers(more, live.Current).Take(position % 3 * 4))
            {
                var result = await backend.SearchAsync(answer, Everything, default);
                Assert.Equal((position, answer.Text, answer.Count), (position, answer.Text, (int)result.Total));
            }
        }
    }

    [Fact]
    public async Task A_patch_that_came_during_the_build_keeps_the_other_columns_and_the_place()
    {
        CatalogItem[] items = [Shirt("a", 10, "one.png"), Shirt("b", 10, "two.png")];
        var table = Boutique.Build(Boutique.Definition, items);
        using var release = new ManualResetEventSlim();
        using var backend = new EmbeddedBackend(table, Read, isLive: true);
        backend.Apply([ItemChange.Patch("a", Shirt("a", 99, "new.png"), ["Image"])]);
        release.Set();

        var result =
            await backend.SearchAsync(Boutique.Ask(table, """{ "words": "shirt", "k": 1 }"""), Everything, default);
        Assert.Equal(
            ["a 10 Shirt new.png", "b 10 Shirt two.png"],
            result.Hits.Select(hit => $"{hit.Item["id"]} {hit.Item["price"]} {hit.Item["title"]} {hit.Item["image"]}"));

        CatalogItem[] Read(CancellationToken cancellation)
        {
            release.Wait(cancellation);
            return items;
        }
    }

    [Fact]
    public void Rewriting_the_same_items_does_not_grow_the_index()
    {
        CatalogItem[] items = [.. Enumerable.Range(0, 100).Select(id => Shirt($"{id}", 1, ""))];
        using var index = new EmbeddedIndex(Boutique.Definition, items, isLarge: true, isLive: true, default);
        var editor = new IndexEditor(Boutique.Definition, index);
        var random = new Random(1);
        for (var round = 0; round < 100; round++)
        {
            editor.Apply([.. random.GetItems(items, 30).Select(ItemChange.Put)]);
            editor.Publish();
        }

        Assert.InRange(index.Documents, items.Length, 6 * items.Length);
    }

    private static CatalogItem Shirt(string id, double price, string image) =>
        new(id, [["Oda"], [], [price]], [new("title", "Shirt"), new("image", image)]);

    /// <summary>On few keys, some of them new, so that the changes of one batch meet.</summary>
    private static ItemChange AnyChange(Boutique shop, Random random)
    {
        var product = random.Next(50, 70);
        var item = random.Pick([.. shop.Variants(product)]);
        if (random.Next(4) == 0)
        {
            item = item with
            {
                Values = [["Linen Works"], ["RED"], [random.Next(100) / 2.0]],
                Product = $"S{random.Next(50, 70)}",
            };
        }

        var columns = random.GetItems(["brand", "colour", "price", "title", "about"], 2);
        return random.Next(8) switch
        {
            0 => ItemChange.Delete(item.Id!),
            1 => ItemChange.DeleteProduct($"S{product}"),
            2 => ItemChange.PatchProduct($"S{product}", item, columns),
            3 => ItemChange.Patch(item.Id!, item, ["style"]),
            4 => ItemChange.Patch(item.Id!, item, columns),
            _ => ItemChange.Put(item),
        };
    }
}
