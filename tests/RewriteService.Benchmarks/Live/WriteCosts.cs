using System.Diagnostics;
using RewriteService.Benchmarks.Measures;

namespace RewriteService.Benchmarks.Live;

/// <summary>What writes cost the readers, and the memory.</summary>
internal static class WriteCosts
{
    private const int WarmUpSeconds = 5;

    /// <summary>Long enough for a table of 1,000,000 to be folded.</summary>
    public static void Reads(LiveWorkload workload)
    {
        const int Seconds = 80;
        const int ChangesPerSecond = 1000;
        const int BatchSize = 50;
        using var service = workload.Serve();
        Times idle = new("Idle"), busy = new($"During {ChangesPerSecond:N0} changes a second");
        Read(workload, service, new Times(""), WarmUpSeconds);
        Read(workload, service, idle, Seconds / 4);
        var writing = Task.Factory.StartNew(Write, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Read(workload, service, busy, Seconds);
        Console.WriteLine($"{writing.Result / Seconds:N0} changes a second were made, with {service.Folds} folds.\n");
        Times.Print(busy, idle);

        int Write()
        {
            var random = new Random(1);
            var clock = Stopwatch.StartNew();
            var changes = 0;
            for (; clock.Elapsed.TotalSeconds < Seconds; changes += BatchSize)
            {
                Thread.Sleep((int)Math.Max(0, (1000L * changes / ChangesPerSecond) - clock.ElapsedMilliseconds));
                service.Put(workload.Json(workload.Batch(BatchSize, random)));
            }

            return changes;
        }
    }

    /// <summary>The working set, once the service has answered queries and come to rest.</summary>
    public static void Memory(LiveWorkload workload)
    {
        const int BatchSize = 1000;
        using var service = workload.Serve();
        var fresh = AtRest();
        var random = new Random(1);
        var peak = 0.0;
        for (var changes = 0; changes < 10 * workload.Items; changes += BatchSize)
        {
            service.Put(workload.Json(workload.Batch(BatchSize, random)));
            peak = changes % (20 * BatchSize) == 0 ? Math.Max(peak, service.Megabytes) : peak;
        }

        (string Name, double Megabytes)[] rows =
        [
            ("A fresh start", fresh),
            ("The most seen while writing", peak),
            ($"After {10 * workload.Items:N0} changes", AtRest()),
        ];
        Markdown.Print(
            ["", "MB", "Over a fresh start"],
            rows.Select(row => new[] { row.Name, $"{row.Megabytes:F0}", $"{row.Megabytes / fresh:F2}" }));

        double AtRest()
        {
            service.WaitForRest();
            Read(workload, service, new Times(""), WarmUpSeconds);
            return service.Megabytes;
        }
    }

    /// <param name="earlier">Another build of the service, to compare with too.</param>
    public static void NeverWritten(LiveWorkload workload, string? earlier)
    {
        using var on = workload.Serve();
        using var off = workload.ServeWithWritesOff();
        using var before = earlier is null ? null : workload.ServeWithWritesOff(earlier);
        List<(RunningService Service, Times Times)> all = [(on, new("Writes on")), (off, new("Writes off"))];
        all.AddRange(before is null ? [] : [(before, new Times("The earlier build"))]);
        all.ForEach(one => Read(workload, one.Service, new Times(""), WarmUpSeconds));
        Times.Repeat(40, run => all.ForEach(one => Ask(workload, one.Service, one.Times, run)));
        Times.Print([.. all.Select(one => one.Times)]);
    }

    private static void Read(LiveWorkload workload, RunningService service, Times times, int seconds) =>
        Times.Repeat(seconds, run => Ask(workload, service, times, run));

    private static void Ask(LiveWorkload workload, RunningService service, Times times, int run) =>
        times.Add(() => service.Rewrite(workload.Queries[run % workload.Queries.Length]));
}
