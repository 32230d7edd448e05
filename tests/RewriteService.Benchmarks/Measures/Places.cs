using RewriteService.Benchmarks.Peers;
using RewriteService.Benchmarks.Workloads;

namespace RewriteService.Benchmarks.Measures;

/// <summary>Queries with a place, beside PostgreSQL with a GiST index.</summary>
internal static class Places
{
    public static void Run(Workload all)
    {
        var (table, items) = all.Catalog();
        var workload = all.FallingShort();
        Console.WriteLine($"{table.Items:N0} items. The {workload.Requests.Length:N0} queries that need relaxing:\n");
        Latency.Print(Contenders.Default(workload, "default rewrite"));
        using var postgres = new PostgresScan(table, items);
        NearestRows.Compare(workload, new Closeness(all), "PostgreSQL, GiST", postgres);
    }
}
