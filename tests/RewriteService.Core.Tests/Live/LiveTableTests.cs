using RewriteService.Core.Algorithms;
using RewriteService.Core.Answers;
using RewriteService.Core.Live;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Tests.Support;
using RewriteService.Core.Tests.Words;
using RewriteService.Core.Values;
using static RewriteService.Core.Tests.Support.Examples;

namespace RewriteService.Core.Tests.Live;

public sealed class LiveTableTests
{
    private static readonly TableDefinition Lamps = new()
    {
        Name = "lamps",
        IdColumn = "id",
        Words = [new("title")],
        Attributes = [Category("brand"), Number("price")],
    };

    [Fact]
    public void Any_run_of_changes_gives_the_counts_of_a_fresh_build() => Seeds.Each(60, seed =>
    {
        var model = new Model(seed);
        if (LiveTable.WhyNot(model.Start) is not null)
        {
            return;
        }

        var live = new LiveTable(model.Start);
        List<(Table View, CatalogItem[] Items)> views = [];
        for (var batch = 1; batch <= 6; batch++)
        {
            views.Add((live.Apply(model.Change(), batch), [.. model.Items]));
            if ((seed + batch) % 5 == 0)
            {
                live.Fold(default);
                views.Add((live.Current, [.. model.Items]));
            }

            Assert.Equal(batch, live.Current.Position);
        }

        // The early views are asked last of all, since later changes must not show in them.
        views.Where(view => view.Items.Length > 0).ToList()
            .ForEach(view => AssertCountsAlike(model, view.View, view.Items));
    });

    [Fact]
    public async Task Changes_that_come_during_a_fold_are_kept()
    {
        var model = new Model(seed: 4);
        var live = new LiveTable(model.Start);
        using CancellationTokenSource done = new();
        var folding = Task.Run(() =>
        {
            while (!done.IsCancellationRequested)
            {
                live.Fold(default);
            }
        });

        for (var batch = 1; batch <= 150; batch++)
        {
            var view = live.Apply(model.Change(), batch);
            Assert.Equal(model.Items.Count, view.Items);
        }

        await done.CancelAsync();
        await folding;
        AssertCountsAlike(model, live.Current, [.. model.Items]);
    }

    [Fact]
    public void The_parser_knows_a_new_value_and_a_new_word_at_once()
    {
        var live = new LiveTable(RandomCatalog.Build(Lamps, [Lamp("1", "Oda,40", "desk lamp")], []));

        var view = live.Apply([ItemChange.Put(Lamp("2", "Pell,400", "floor lantern"))], 1);

        var answer =
            view.Rewrite(new RewriteRequest { Text = "pell lanterns over 300" }, options => options with { K = 1 });
        Assert.Equal(("Pell price at least 300, lanterns", 1), (answer.Text, answer.OriginalCount));
    }

    [Fact]
    public void A_table_can_lose_every_item_and_gain_one_again()
    {
        var live = new LiveTable(RandomCatalog.Build(Lamps, [Lamp("1", "Oda,40", "desk lamp")], []));

        var empty = live.Apply([ItemChange.Delete("1"), ItemChange.Delete("unknown")], 1);
        live.Fold(default);

        Assert.All(Algorithm.All, algorithm =>
        {
            var answer = empty.Rewrite("'brand': 'Oda', 'price': 40", $"'algorithm': '{algorithm}'");
            Assert.Equal((0, 0, ShortReason.Catalog), (answer.Count, answer.Estimate, answer.Reason));
        });
        Assert.False(LiveTable.Has(live.Current, "1", isOfProduct: false));
        Assert.Equal(1, live.Apply([ItemChange.Put(Lamp("1", "Oda,45", "lamp"))], 2).Rewrite("'price': 40").Count);
    }

    [Fact]
    public void A_table_without_ids_says_what_it_needs() =>
        Assert.Contains("needs an \"id\" column", LiveTable.WhyNot(Televisions()));

    private static CatalogItem Lamp(string id, string row, string title) =>
        Item(Lamps, row) with { Id = id, OtherFields = [new("title", title)] };

    private static void AssertCountsAlike(Model model, Table view, CatalogItem[] items)
    {
        var fresh = RandomCatalog.Build(view.Definition, items, []);
        Assert.Equal((fresh.Items, fresh.Products), (view.Items, view.Products));
        foreach (var algorithm in Algorithm.All)
        {
            var request = model.Catalog.Request();
            var words = algorithm == Algorithm.Nearest || request.Query.Count == 0 ? request.Words : null;
            var options = request.Options with { Algorithm = words is null ? algorithm : null };
            request = request with { Words = words, Options = options };
            var answer = Rewriter.Rewrite(new TableSet([view]).Resolve(request));
            var oracle = new Oracle(view.Definition, items, [], request);
            var matching = oracle.Matching(answer.Terms)
                .Where(row => answer.Words is null || WordPropertyTests.Passes(items[row], answer.Words));

            Assert.Equal(fresh.Rewrite(request, options => options).OriginalCount, answer.OriginalCount);
            Assert.Equal(oracle.Count(matching), answer.Count);
            if (request.Words is null)
            {
                var shares = answer.Terms.Select(
                    term => oracle.AllRows.Count(row => oracle.Admits(term, row)) / (double)items.Length);
                Assert.Equal(
                    shares.Aggregate((double)oracle.Count(oracle.AllRows), (all, share) => all * share),
                    answer.Estimate,
                    1e-5);
            }

            // Stored distances know only the values of the build, and the spread of numbers remembers those that went.
            var isMeasuredAlike =
                answer.Terms.All(term => term.Attribute.Definition.Distance is null && !term.Term.Values.Contains(0)
                && term.Term.Requested.Min?.Number != 0 && term.Term.Requested.Max?.Number != 0);
            if (isMeasuredAlike && request.Words is null && algorithm == Algorithm.Tightest)
            {
                Assert.Equal(
                    Math.Min(request.Options.K, oracle.Count(oracle.Allowed)),
                    Math.Min(request.Options.K, answer.Count!.Value));
                Assert.Equal(oracle.TopDistance(oracle.Allowed, 1), oracle.TopDistance(matching, 1), 1e-8);
                Assert.Equal(oracle.MeanDistance([.. matching], request.Options.K), answer.MeanDistance!.Value, 1e-8);
            }
        }
    }

    /// <summary>
    /// A plain list of items, and random changes to it. It starts with half of a catalog, so that new values come.
    /// </summary>
    private sealed class Model
    {
        private readonly Random _random;

        public Model(int seed)
        {
            _random = new Random(seed);
            Catalog = new WordyCatalog(seed);
            Items = [.. Catalog.Items.Take(Catalog.Items.Length / 2 + 1)];
            Start = RandomCatalog.Build(Catalog.Definition, Items, Catalog.Plain.Distances);
        }

        public WordyCatalog Catalog { get; }

        public List<CatalogItem> Items { get; }

        public Table Start { get; }

        public ItemChange[] Change() =>
            [.. Enumerable.Range(0, _random.Next(2) == 0 ? 2 : 70).Select(_ => OneChange())];

        private ItemChange OneChange()
        {
            var other = Catalog.WithTexts(Catalog.Items[_random.Next(Catalog.Items.Length)]);
            var (id, product) = ($"i{_random.Next(Catalog.Items.Length + 5)}", other.Product ?? "none");
            string[] names =
                [.. Catalog.Definition.Attributes.Select(attribute => attribute.Name), "title", "body", "link"];
            string[] columns = [.. names.Where(_ => _random.Next(3) == 0)];
            switch (_random.Next(40))
            {
                case 0:
                    Items.RemoveAll(item => item.Product == product);
                    return ItemChange.DeleteProduct(product);
                case 1:
                    Patch(item => item.Product == product, other, columns);
                    return ItemChange.PatchProduct(product, other, columns);
                case < 10:
                    Items.RemoveAll(item => item.Id == id);
                    return ItemChange.Delete(id);
                case < 24:
                    Patch(item => item.Id == id, other, columns);
                    return ItemChange.Patch(id, other, columns);
                default:
                    Items.RemoveAll(item => item.Id == id);
                    Items.Add(other with { Id = id });
                    return ItemChange.Put(Items[^1]);
            }
        }

        private void Patch(Func<CatalogItem, bool> isMeant, CatalogItem from, string[] columns)
        {
            foreach (var (row, item) in Items.Index().Where(pair => isMeant(pair.Item)).ToList())
            {
                IReadOnlyList<Scalar>[] values =
                    [.. item.Values.Select((own, i) => columns.Contains($"a{i}") ? from.Values[i] : own)];
                var texts = item.OtherFields.Select((own, i) => columns.Contains(own.Key) ? from.OtherFields[i] : own);
                Items[row] = item with { Values = values, OtherFields = [.. texts] };
            }
        }
    }
}
