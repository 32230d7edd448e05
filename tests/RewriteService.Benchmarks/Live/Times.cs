using System.Diagnostics;
using RewriteService.Benchmarks.Measures;

namespace RewriteService.Benchmarks.Live;

/// <summary>How long each run of a step took. Every run counts, so that a pause shows in the tail.</summary>
internal sealed class Times(string name)
{
    private readonly List<double> _milliseconds = [];

    public string Name { get; } = name;

    public static void Print(params Times[] all)
    {
        var baseline = all[^1].Percentile(0.99);
        Markdown.Print(
            ["", "Runs", "Median, ms", "p99, ms", "Slowest, ms", "p99 over the last row's"],
            all.Select(times => new[]
            {
                times.Name,
                $"{times._milliseconds.Count:N0}",
                $"{times.Percentile(0.5):F2}",
                $"{times.Percentile(0.99):F2}",
                $"{times.Percentile(1):F1}",
                $"{times.Percentile(0.99) / baseline:F2}",
            }));
    }

    /// <summary>Runs a step again and again, with the number of the run.</summary>
    public static void Repeat(double seconds, Action<int> step)
    {
        var clock = Stopwatch.StartNew();
        for (var run = 0; clock.Elapsed.TotalSeconds < seconds; run++)
        {
            step(run);
        }
    }

    public void Add(Action step)
    {
        var started = Stopwatch.GetTimestamp();
        step();
        _milliseconds.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
    }

    public void Clear() => _milliseconds.Clear();

    private double Percentile(double share) => Race.Percentile(_milliseconds, share);
}
