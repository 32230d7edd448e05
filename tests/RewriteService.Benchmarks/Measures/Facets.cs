using RewriteService.Benchmarks.Workloads;
using RewriteService.Core.Schema;

namespace RewriteService.Benchmarks.Measures;

/// <summary>The default rewrite with facets on the first five attributes, beside the same without any.</summary>
internal static class Facets
{
    private const int Count = 5;

    public static void Run(Workload workload)
    {
        string[] names =
        [
            .. workload.Tables.Tables[0].Attributes
                .Where(attribute => attribute.Definition.Type != AttributeType.Geo)
                .Select(attribute => attribute.Name)
                .Take(Count),
        ];
        Console.WriteLine($"Facets on {string.Join(", ", names)}:\n");
        Latency.Print(
            Contenders.Default(workload.With(options => options with { Facets = [] }), "no facets"),
            Contenders.Default(workload.With(options => options with { Facets = names }), $"{names.Length} facets"));
    }
}
