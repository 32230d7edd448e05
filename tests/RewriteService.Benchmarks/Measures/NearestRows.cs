using RewriteService.Benchmarks.Peers;
using RewriteService.Benchmarks.Workloads;

namespace RewriteService.Benchmarks.Measures;

/// <summary>The default rewrite beside PostgreSQL's nearest k rows, after checking that they are the nearest.</summary>
internal static class NearestRows
{
    /// <summary>PostgreSQL can take a large part of a second for each.</summary>
    private const int Queries = 50;

    public static void Compare(Workload all, Closeness closeness, string name, PostgresScan postgres)
    {
        var workload = all.Take(Queries);
        var searches = Array.ConvertAll(workload.Queries, postgres.Prepare);
        foreach (var (query, search) in workload.Queries.Zip(searches))
        {
            closeness.RequireNearest(query, search());
        }

        Console.WriteLine($"The first {searches.Length} queries. PostgreSQL returned the true nearest k for each:\n");
        Latency.Print(
            Contenders.Default(workload, "default rewrite"), Contender.Of(name, searches, search => search().Count));
    }
}
