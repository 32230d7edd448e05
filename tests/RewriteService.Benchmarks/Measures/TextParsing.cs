using RewriteService.Core.Building;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;

namespace RewriteService.Benchmarks.Measures;

/// <summary>
/// Resolving a request given as text, beside resolving the same one given as a query, on a generated table.
/// </summary>
internal static class TextParsing
{
    private const int Models = 100_000;
    private const int Queries = 1000;

    public static void Run()
    {
        var random = new Random(1);
        string Syllable() => $"{"bdfgklmnprstvz"[random.Next(14)]}{"aeiou"[random.Next(5)]}";
        string Word() => string.Concat(Enumerable.Range(0, random.Next(3, 5)).Select(_ => Syllable()));
        string[] brands = [.. Enumerable.Range(0, 500).Select(_ => Word())];
        var items = Enumerable.Range(0, Models)
            .Select(i => (Brand: brands[random.Next(brands.Length)], Model: $"{Word()} X{i}", Size: random.Next(20, 90),
                Price: random.Next(100, 5000)))
            .ToList();

        var builder = new TableBuilder(new TableDefinition
        {
            Name = "shop",
            Attributes =
            [
                new() { Name = "brand", Type = AttributeType.Categorical },
                new() { Name = "model", Type = AttributeType.Categorical },
                new() { Name = "size", Type = AttributeType.Numeric, Unit = "in" },
                new() { Name = "price", Type = AttributeType.Numeric, Unit = "USD" },
            ],
        });
        items.ForEach(item =>
            builder.Add(new CatalogItem(null, [[item.Brand], [item.Model], [item.Size], [item.Price]], [])));
        var tables = new TableSet([builder.Build()]);

        var asked = items.Take(Queries).ToList();
        Contender Resolving(string name, IEnumerable<RewriteRequest> requests) =>
            Contender.Of(name, requests, request => tables.Resolve(request).Terms.Count);
        Contender[] contenders =
        [
            Resolving("as a query", asked.Select(item => new RewriteRequest
            {
                Query =
                [
                    new("brand", Condition.Is(item.Brand)),
                    new("model", Condition.Is(item.Model)),
                    new("size", Condition.Is(item.Size)),
                    new("price", Condition.Between(null, item.Price)),
                ],
            })),
            Resolving("as text", asked.Select(item => new RewriteRequest
            {
                Text = $"{item.Size} inch {item.Brand} {item.Model} under ${item.Price}",
            })),
            Resolving("as text, a typo and unknown words", asked.Select(item => new RewriteRequest
            {
                Text = $"cheap {item.Size}in {item.Brand.Remove(3, 1)} {item.Model} wireless under ${item.Price}",
            })),
        ];
        Latency.Print(contenders);
    }
}
