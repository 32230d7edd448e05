using RewriteService.Benchmarks.Peers;
using RewriteService.Benchmarks.Workloads;
using RewriteService.Core.Schema;

namespace RewriteService.Benchmarks.Measures;

/// <summary>
/// Counting by product: how near its answers are, and its time beside counting by item and beside PostgreSQL.
/// </summary>
internal static class ProductCounts
{
    public static void Run(Workload all, bool withPeers)
    {
        var (table, items) = all.Catalog();
        var byProduct = all.With(options => options with { CountBy = CountBy.Product }).FallingShort();
        Console.WriteLine($"{table.Items:N0} variants of {table.Products:N0} products. "
            + $"The {byProduct.Requests.Length:N0} queries that need relaxing by product:\n");
        var closeness = new Closeness(all);
        closeness.Print(byProduct);
        CompareUnits(byProduct);

        var byItem = all.With(options => options with { CountBy = CountBy.Item }).FallingShort();
        Console.WriteLine($"Only the {byItem.Requests.Length:N0} that need relaxing by item too:\n");
        CompareUnits(byItem);
        if (withPeers)
        {
            using var postgres = new PostgresScan(table, items);
            NearestRows.Compare(byProduct, closeness, "PostgreSQL, DISTINCT ON", postgres);
        }
    }

    private static void CompareUnits(Workload workload) => Latency.Print(
        Contenders.Default(workload.With(options => options with { CountBy = CountBy.Item }), "by item"),
        Contenders.Default(workload.With(options => options with { CountBy = CountBy.Product }), "by product"));
}
