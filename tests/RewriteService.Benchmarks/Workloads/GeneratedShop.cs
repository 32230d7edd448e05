using System.Text.Json;

namespace RewriteService.Benchmarks.Workloads;

/// <summary>A generated catalog of any size, with ten correlated attributes and nearly every item a cell of its own.</summary>
internal static class GeneratedShop
{
    private const int Queries = 1000;
    private const int Brands = 120;
    private const int SeriesPerBrand = 25;

    private static readonly string[] Attributes =
        ["brand", "series", "type", "colour", "condition", "size", "price", "weight", "watts", "rating"];
    private static readonly string[] Conditions = ["new", "refurbished", "used"];

    public static void Write(string folder, int items, int tables)
    {
        Directory.CreateDirectory(folder);
        var random = new Random(1);
        using (var catalog = new StreamWriter(Path.Combine(folder, "catalog.csv")))
        {
            catalog.WriteLine("category," + string.Join(',', Attributes));
            for (var item = 0; item < items; item++)
            {
                catalog.WriteLine($"category{item % tables}," + string.Join(',', Item(random)));
            }
        }

        var types = Attributes.Zip(Item(random))
            .ToDictionary(pair => pair.First, pair => new { type = pair.Second is double ? "numeric" : "categorical" });
        object settings = tables > 1
            ? new { catalog = "catalog.csv", splitBy = "category", attributes = types }
            : new { table = "category0", catalog = "catalog.csv", attributes = types };
        File.WriteAllText(Path.Combine(folder, "table.json"), JsonSerializer.Serialize(settings));

        // A seed of their own gives every size the same queries.
        random = new Random(2);
        File.WriteAllLines(
            Path.Combine(folder, "queries.jsonl"),
            Enumerable.Range(0, Queries)
                .Select(query => JsonSerializer.Serialize(new { table = $"category{query % tables}", query = Query(random) })));
    }

    /// <summary>Two to five attributes of an item, each swapped for another item's with probability 0.4, and numbers rounded.</summary>
    private static Dictionary<string, object> Query(Random random)
    {
        var item = Item(random);
        int[] order = [.. Enumerable.Range(0, Attributes.Length)];
        random.Shuffle(order);
        return order[..random.Next(2, 6)].ToDictionary(
            attribute => Attributes[attribute],
            attribute => (random.NextDouble() < 0.4 ? Item(random) : item)[attribute] switch
            {
                double number when number > 100 => Math.Round(number / 10) * 10,
                var value => value,
            });
    }

    private static object[] Item(Random random)
    {
        int Skewed(int choices) => (int)(Math.Pow(random.NextDouble(), 2.5) * choices);
        double Noise(double spread) => Math.Exp(spread * (random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5) * 2);

        var (brand, series) = (Skewed(Brands), Skewed(SeriesPerBrand));
        var type = random.NextDouble() < 0.8 ? (brand + series) % 8 : Skewed(8);
        var size = Math.Round((20 + (brand * 7 + series * 11) % 45) * Noise(0.15));
        var condition = Skewed(Conditions.Length);
        var grade = 0.6 + brand * 37 % 100 / 70.0 + type * 0.12;
        return
        [
            $"Brand{brand}",
            $"B{brand}-S{series}",
            $"Type{type}",
            $"Colour{(random.NextDouble() < 0.5 ? brand % 16 : Skewed(16))}",
            Conditions[condition],
            size,
            Math.Round(size * size * 0.25 * grade * (1 - 0.2 * condition) * Noise(0.25), 1),
            Math.Round(size * size * 0.006 * Noise(0.2), 1),
            Math.Round(size * (1.5 + type * 0.3) * Noise(0.2)),
            Math.Round(Math.Clamp((2.5 + grade * 0.7) * Noise(0.15), 1, 5), 1),
        ];
    }
}
