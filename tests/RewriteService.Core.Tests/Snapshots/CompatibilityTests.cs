using System.Text.Json;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Schema;
using RewriteService.Core.Snapshots;
using RewriteService.Core.Statistics;
using RewriteService.Core.Tests.Support;
using static RewriteService.Core.Tests.Support.Examples;

namespace RewriteService.Core.Tests.Snapshots;

/// <summary>
/// A snapshot of every released format must open, whole, for ever. The files in Fixtures are never written again; a new
/// format adds a file, made from the tables below.
/// </summary>
public sealed class CompatibilityTests
{
    private static readonly TableDefinition EverySetting = new()
    {
        Name = "Möbel",
        Names = ["desk", "desks"],
        IdColumn = "sku",
        DependencyThreshold = 0.75,
        Ignored = [new("link", "URLs")],
        Attributes =
        [
            Category("brand") with
            {
                Field = "brand.keyword",
                Weight = 2,
                Aliases = new Dictionary<string, IReadOnlyList<string>> { ["Acme"] = ["Acme Inc"] },
            },
            new() { Name = "size", Type = AttributeType.Categorical, Order = ["S", "M", "L"] },
            Category("finish") with { MultiValued = true, Distance = DistanceKind.Learned },
            Category("in_stock") with { Locked = true, FieldType = FieldType.Boolean },
            Number("width") with { Unit = "cm", FieldUnit = "mm", Scale = 40, FieldType = FieldType.Text },
            Number("price") with { Unit = "EUR", Prefer = Preference.Lower },
        ],
    };

    public static TheoryData<int> Formats => [.. Enumerable.Range(1, Snapshot.FormatVersion)];

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_released_format_opens_whole(int format)
    {
        var path = Path.Combine(AppContext.BaseDirectory, "Snapshots", "Fixtures", $"format-{format}.stats");
        var loaded = Snapshot.Load(path);

        Assert.Equal(Tables().Take(format + 1).Select(Content), loaded.Select(Content));
        var answer = loaded[0].Rewrite(
            "'brand': 'acme inc', 'finish': 'teak', 'width': '1.2 m', 'price': 150, 'in_stock': true", "'k': 5");
        Assert.Equal((5, "Acme (teak or oak) 110 to 130 cm, up to €150, in stock"), (answer.Count, answer.Text));
        Assert.Equal(3.6, loaded[1].Rewrite("'brand': 'Samsung', 'type': 'LED', 'diagonal': 50", "'k': 3").Estimate);
        Assert.Same(Algorithm.Dp, Algorithm.DefaultFor(loaded[1]));
    }

    [Fact]
    public void Format_2_keeps_ids_products_and_words()
    {
        var table = Snapshot.Load(Path.Combine(AppContext.BaseDirectory, "Snapshots", "Fixtures", "format-2.stats"))[2];

        Assert.Equal(JsonSerializer.Serialize(Sections(Shoes())), JsonSerializer.Serialize(Sections(table)));
        Assert.Equal(2, table.Rewrite("'size': 41, 'sku': {'exclude': 'B-41'}").Count);

        static object Sections(Table table) => new object?[]
        {
            table.Definition.Words,
            (table.Definition.Language, table.Definition.ProductColumn, table.Definition.VariantsPath).ToString(),
            (table.Definition.IsNested, table.Definition.CountBy, table.Definition.Reading).ToString(),
            table.Words!.Spellings.All(),
            table.ItemIndex!.Ids!.Keys.All().Select(id => table.ItemIndex.Ids.ItemsWith(id)[0]).Select(item => new
            {
                Product = table.ItemIndex.Products!.Keys[table.ItemIndex.Products.OfItem[item]],
                Words = from stem in table.Words.Stems.All()
                        let postings = table.Words.PostingsOf(stem)
                        where postings.Items.Contains(item)
                        select $"{stem} {postings.Occurrences[postings.Items.AsSpan().IndexOf(item)].Bits}",
            }),
        };
    }

    private static Table[] Tables()
    {
        string[] brands = ["Acme", "ACME", "Acme Inc", "Bolt", "Crest"];
        string[] finishes = ["oak", "oak|steel", "", "pine|steel|glass"];
        string[] rows = [.. Enumerable.Range(0, 300)
            .Select(i => $"{brands[i % 5]},{"SM"[i % 2]},{finishes[i % 4]},{i % 3 > 0},{80 + i % 7 * 10},{100 + i}.5")];
        ValueDistance[] distances =
        [
            Pair("brand", "Acme", "Bolt", 0.25),
            new("finish", "teak", "oak", 0.125, DistanceSource.Trails),
            new("finish", "oak", "pine", 0.5, DistanceSource.Catalog),
        ];
        return [Build(EverySetting, rows, distances), Televisions(joint: false), Shoes()];
    }

    /// <summary>All that a table holds, apart from the order of its cells.</summary>
    private static string Content(Table table) => JsonSerializer.Serialize(new
    {
        table.Definition,
        Values = table.Attributes.Select(attribute => Enumerable.Range(0, attribute.Values.Count)
            .Select(code => $"{attribute.Values[code]} {attribute.Histogram.Count(code)} "
                + string.Join('|', attribute.Values.Spellings(code).ToArray()))),
        Sets = table.Attributes.Select(attribute => attribute.Histogram.Sets.Items),
        Distances = table.Attributes.SelectMany(attribute => attribute.StoredDistances()),
        Dependencies = table.Dependencies.SelectMany(one =>
            Enumerable.Range(0, one.Count).Select(i => $"{one.Determinant} {one.Dependent} {one[i]}")),
        Cells = Enumerable.Range(0, table.Joint?.Cells ?? 0)
            .Select(cell => string.Join(' ', table.Attributes.Select(one => table.Joint!.EntryAt(one.Index, cell)))
                + $" {table.Joint!.CountAt(cell)}")
            .Order(StringComparer.Ordinal),
    });
}
