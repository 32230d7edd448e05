namespace RewriteService.Benchmarks.Workloads;

/// <summary>
/// A generated clothing catalog in which every product has eight variants: two colours in four sizes.
/// </summary>
internal static class GeneratedClothing
{
    private const int Queries = 1000;
    private const int Colours = 16;
    private const int ColoursOfProduct = 2;
    private const int SizesOfProduct = 4;

    private static readonly string[] Attributes = ["brand", "type", "material", "fit", "colour", "size", "price"];
    private static readonly string[] Sizes = ["XXS", "XS", "S", "M", "L", "XL", "XXL", "3XL"];

    public static void Write(string folder, int variants)
    {
        var random = new Random(1);
        var files = new GeneratedFiles(folder);
        var rows = Enumerable.Range(0, variants / (ColoursOfProduct * SizesOfProduct)).SelectMany(product =>
            Product(random).Select((variant, i) => $"P{product}-{i},P{product},{string.Join(',', variant)}"));
        files.WriteCatalog("sku,style," + string.Join(',', Attributes), rows);
        files.WriteSettings(new
        {
            table = "clothing",
            catalog = GeneratedFiles.Catalog,
            id = "sku",
            product = "style",
            countBy = "product",
            attributes = Attributes.ToDictionary(name => name, name => new
            {
                type = name == "price" ? "numeric" : "categorical",
                order = name == "size" ? Sizes : null,
            }),
        });

        random = new Random(2);
        files.WriteRequests(
            "queries.jsonl", Queries, _ => new { query = random.Query(Attributes, () => Variant(random)) });
    }

    private static object[] Variant(Random random) => Product(random)[random.Next(ColoursOfProduct * SizesOfProduct)];

    private static object[][] Product(Random random)
    {
        var brand = random.Skewed(150);
        var type = random.NextDouble() < 0.6 ? (brand + random.Next(4)) % 20 : random.Skewed(20);
        var material = random.NextDouble() < 0.7 ? (type + random.Next(3)) % 12 : random.Skewed(12);
        var fit = random.Skewed(4);
        var price = (15 + type * 6) * (0.6 + brand * 37 % 100 / 50.0) * random.Noise(0.25);
        var colour = random.Skewed(Colours);
        int[] colours = [colour, (colour + 1 + random.Skewed(Colours - 1)) % Colours];
        var smallest = random.Next(Sizes.Length - SizesOfProduct + 1);
        return
        [
            .. from shade in colours
               from size in Enumerable.Range(smallest, SizesOfProduct)
               select new object[]
               {
                   $"Brand{brand}", $"Type{type}", $"Material{material}", $"Fit{fit}", $"Colour{shade}", Sizes[size],
                   Math.Round(size > Array.IndexOf(Sizes, "XL") ? price * 1.1 : price),
               },
        ];
    }
}
