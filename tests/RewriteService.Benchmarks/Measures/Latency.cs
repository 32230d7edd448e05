using System.Diagnostics;
using RewriteService.Benchmarks.Workloads;
using RewriteService.Core;
using RewriteService.Core.Answers;

namespace RewriteService.Benchmarks.Measures;

/// <summary>
/// Percentiles over the queries, which BenchmarkDotNet's means cannot give. The queries run in turn, round after round,
/// so that none finds the cache warmed by itself, and each one's time is its median over the rounds.
/// </summary>
internal static class Latency
{
    private const int LeastRounds = 3;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Measuring = TimeSpan.FromSeconds(1);

    public static void Compare(Workload workload, bool withPeers)
    {
        using var contenders = new Contenders(workload, withPeers);
        Print(contenders.All);
    }

    public static void Growth(params Workload[] workloads)
    {
        var measured = workloads
            .Select(workload => (workload, Timing: Measure(Contenders.Default(workload, ""))))
            .ToList();
        Print(measured.Select(one => (Size(one.workload), one.Timing)));

        bool[] isShort =
            [.. workloads[^1].Queries.Select(query => Rewriter.Rewrite(query).Status != RewriteStatus.Unchanged)];
        Console.WriteLine($"Only the {isShort.Count(one => one)} queries that need relaxing at the larger size:\n");
        Timing OfShort(Timing all) => all with { Microseconds = [.. all.Microseconds.Where((_, i) => isShort[i])] };
        Print(measured.Select(one => (Size(one.workload), OfShort(one.Timing))));

        static string Size(Workload workload) =>
            $"{workload.Tables.Tables.Sum(table => table.Items):N0} items, "
            + $"{workload.Tables.Tables.Sum(table => table.Joint?.Cells):N0} cells";
    }

    public static Timing Measure(Contender contender)
    {
        var runs = contender.Runs;
        var clock = Stopwatch.StartNew();
        for (var query = 0; clock.Elapsed < WarmUp; query++)
        {
            runs[query % runs.Length]();
        }

        List<double[]> rounds = [];
        long allocated = 0;
        for (clock.Restart(); rounds.Count < LeastRounds || clock.Elapsed < Measuring;)
        {
            var round = new double[runs.Length];
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var query = 0; query < runs.Length; query++)
            {
                var started = Stopwatch.GetTimestamp();
                runs[query]();
                round[query] = (Stopwatch.GetTimestamp() - started) * 1e6 / Stopwatch.Frequency;
            }

            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            rounds.Add(round);
        }

        var medians = Enumerable.Range(0, runs.Length)
            .Select(query => Percentile(rounds.Select(round => round[query]), 0.5));
        return new Timing([.. medians], allocated / runs.Length);
    }

    public static void Print(params IEnumerable<Contender> contenders) =>
        Print(contenders.Select(contender => (contender.Name, Measure(contender))));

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
                $"{Percentile(times, 0.5):N1}",
                $"{times.Average():N1}",
                $"{Percentile(times, 0.99):N1}",
                $"{Percentile(times, 0.5) / Percentile(first, 0.5):N2}",
                $"{Percentile(times, 0.99) / Percentile(first, 0.99):N2}",
                $"{row.Timing.Bytes:N0}",
            });
    }

    private static double Percentile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(int)Math.Ceiling(share * sorted.Length) - 1];
    }
}

/// <param name="Microseconds">For each query.</param>
/// <param name="Bytes">Allocated by one query, on average.</param>
internal sealed record Timing(double[] Microseconds, long Bytes);
