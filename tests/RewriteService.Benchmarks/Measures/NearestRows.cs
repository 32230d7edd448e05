using RewriteService.Benchmarks.Workloads;
using RewriteService.Core.Queries;

namespace RewriteService.Benchmarks.Measures;

/// <summary>The default rewrite beside peers that fetch the nearest k rows, after checking that they do.</summary>
internal static class NearestRows
{
    /// <summary>A peer can take a large part of a second for each.</summary>
    private const int Queries = 40;

    /// <param name="peers">Each prepares a search that returns the distances of its rows.</param>
    public static void Compare(
        Workload all, Closeness closeness, params (string Name, Func<Query, Func<List<double>>> Prepare)[] peers)
    {
        var workload = all.Take(Queries);
        List<Contender> contenders = [Contenders.Default(workload, "default rewrite")];
        foreach (var (name, prepare) in peers)
        {
            var searches = workload.Queries.Select(prepare).ToList();
            foreach (var (query, search) in workload.Queries.Zip(searches))
            {
                closeness.RequireNearest(query, search());
            }

            contenders.Add(Contender.Of(name, searches, search => search().Count));
        }

        Console.WriteLine($"The first {workload.Requests.Length} queries. The peer returned the true nearest k for each:\n");
        Latency.Print(contenders);
    }
}
