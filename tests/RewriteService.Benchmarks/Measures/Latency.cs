using RewriteService.Benchmarks.Workloads;
using RewriteService.Core;
using RewriteService.Core.Answers;

namespace RewriteService.Benchmarks.Measures;

/// <summary>Percentiles over the queries, which BenchmarkDotNet's means cannot give.</summary>
internal static class Latency
{
    public static void Compare(Workload workload, bool withPeers)
    {
        using var contenders = new Contenders(workload, withPeers);
        Print(contenders.All);
    }

    public static void Growth(params Workload[] workloads)
    {
        string[] sizes = [.. workloads.Select(Size)];
        var timings = Race.Run(workloads.Zip(sizes, Contenders.Default));
        Print(sizes.Zip(timings));

        bool[] isShort =
            [.. workloads[^1].Queries.Select(query => Rewriter.Rewrite(query).Status != RewriteStatus.Unchanged)];
        Console.WriteLine($"Only the {isShort.Count(one => one)} queries that need relaxing at the larger size:\n");
        Timing OfShort(Timing all) => all with { Microseconds = [.. all.Microseconds.Where((_, i) => isShort[i])] };
        Print(sizes.Zip(timings.Select(OfShort)));

        static string Size(Workload workload) =>
            $"{workload.Tables.Tables.Sum(table => table.Items):N0} items, "
            + $"{workload.Tables.Tables.Sum(table => table.Joint?.Cells):N0} cells";
    }

    public static void Print(params IReadOnlyList<Contender> contenders) =>
        Print(contenders.Select(contender => contender.Name).Zip(Race.Run(contenders)));

    /// <summary>Each row is also given as a multiple of the first.</summary>
    private static void Print(IEnumerable<(string Name, Timing Timing)> timings)
    {
        var rows = timings.Where(row => row.Timing.Microseconds.Length > 0).ToList();
        Markdown.Print(
            ["", "Median µs", "Mean µs", "p99 µs", "Median ×", "p99 ×", "Bytes"],
            from row in rows
            let times = row.Timing.Microseconds
            let first = rows[0].Timing.Microseconds
            select new[]
            {
                row.Name,
                $"{Race.Percentile(times, 0.5):N1}",
                $"{times.Average():N1}",
                $"{Race.Percentile(times, 0.99):N1}",
                $"{Race.Percentile(times, 0.5) / Race.Percentile(first, 0.5):N2}",
                $"{Race.Percentile(times, 0.99) / Race.Percentile(first, 0.99):N2}",
                $"{row.Timing.Bytes:N0}",
            });
    }
}
