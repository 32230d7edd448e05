namespace RewriteService.Benchmarks.Workloads;

/// <summary>
/// A generated catalog of any size, with ten correlated attributes and nearly every item a cell of its own.
/// </summary>
internal static class GeneratedShop
{
    private const int Queries = 1000;
    private const int Brands = 120;
    private const int SeriesPerBrand = 25;

    private static readonly string[] Attributes =
        ["brand", "series", "type", "colour", "condition", "size", "price", "weight", "watts", "rating"];
    private static readonly string[] Conditions = ["new", "refurbished", "used"];

    /// <summary>The attributes and their queries are the same with ids and titles as without.</summary>
    public static void Write(string folder, int items, int tables, bool withIds, bool withTitles)
    {
        var random = new Random(1);
        var titles = new GeneratedTitles(seed: 3);
        var header = "category," + string.Join(',', Attributes)
            + (withIds ? ",sku" : "") + (withTitles ? ",title" : "");
        var rows = Enumerable.Range(0, items).Select(item =>
            $"category{item % tables}," + string.Join(',', Item(random))
            + (withIds ? $",{IdOf(item)}" : "")
            + (withTitles ? $",{string.Join(' ', titles.Next())}" : ""));
        var files = new GeneratedFiles(folder);
        files.WriteCatalog(header, rows);

        var types = Attributes.Zip(Item(random))
            .ToDictionary(pair => pair.First, pair => new { type = pair.Second is double ? "numeric" : "categorical" });
        files.WriteSettings(new
        {
            table = tables > 1 ? null : "category0",
            catalog = GeneratedFiles.Catalog,
            splitBy = tables > 1 ? "category" : null,
            id = withIds ? "sku" : null,
            words = withTitles ? new[] { "title" } : null,
            attributes = types,
        });

        // A seed of their own gives every size the same queries.
        random = new Random(2);
        files.WriteRequests(
            "queries.jsonl", Queries, i => new { table = $"category{i % tables}", query = Query(random) });
        if (withTitles)
        {
            titles = new GeneratedTitles(seed: 4);
            files.WriteRequests(
                "texts.jsonl", Queries, i => new { table = $"category{i % tables}", text = Text(titles, random) });
        }
    }

    /// <summary>Distinct, and in no order: an odd factor permutes the numbers of 32 bits.</summary>
    private static string IdOf(int item) => $"SKU-{unchecked((uint)item * 2_654_435_761):X8}";

    /// <summary>A quarter of the texts also name a brand, and a quarter a highest price.</summary>
    private static string Text(GeneratedTitles titles, Random random)
    {
        var item = Attributes.Zip(Item(random)).ToDictionary();
        var brand = random.Next(4) == 0 ? $"{item["brand"]} " : "";
        var price = random.Next(4) == 0 ? $" price under {item["price"]:F0}" : "";
        return brand + titles.NextQuery() + price;
    }

    private static Dictionary<string, object> Query(Random random) => random.Query(Attributes, () => Item(random));

    private static object[] Item(Random random)
    {
        var brand = random.Skewed(Brands);
        var series = random.Skewed(SeriesPerBrand);
        var type = random.NextDouble() < 0.8 ? (brand + series) % 8 : random.Skewed(8);
        var size = Math.Round((20 + (brand * 7 + series * 11) % 45) * random.Noise(0.15));
        var condition = random.Skewed(Conditions.Length);
        var grade = 0.6 + brand * 37 % 100 / 70.0 + type * 0.12;
        return
        [
            $"Brand{brand}",
            $"B{brand}-S{series}",
            $"Type{type}",
            $"Colour{(random.NextDouble() < 0.5 ? brand % 16 : random.Skewed(16))}",
            Conditions[condition],
            size,
            Math.Round(size * size * 0.25 * grade * (1 - 0.2 * condition) * random.Noise(0.25), 1),
            Math.Round(size * size * 0.006 * random.Noise(0.2), 1),
            Math.Round(size * (1.5 + type * 0.3) * random.Noise(0.2)),
            Math.Round(Math.Clamp((2.5 + grade * 0.7) * random.Noise(0.15), 1, 5), 1),
        ];
    }
}
