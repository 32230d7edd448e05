namespace RewriteService.Benchmarks.Live;

internal enum LiveMeasure
{
    Counts,
    Write,
    Replicas,
    Rate,
    Reads,
    Memory,
    Unwritten,
}

/// <summary>The benchmarks of live changes. Each starts a service of its own.</summary>
internal static class LiveMeasures
{
    public static void Run(string program, string folder, LiveMeasure[] measures, string? earlier)
    {
        using var workload = new LiveWorkload(program, folder);
        Dictionary<LiveMeasure, Action<LiveWorkload>> all = new()
        {
            [LiveMeasure.Counts] = ChangedCounts.Run,
            [LiveMeasure.Write] = WriteSpeed.One,
            [LiveMeasure.Replicas] = WriteSpeed.Replicas,
            [LiveMeasure.Rate] = WriteSpeed.Rate,
            [LiveMeasure.Reads] = WriteCosts.Reads,
            [LiveMeasure.Memory] = WriteCosts.Memory,
            [LiveMeasure.Unwritten] = same => WriteCosts.NeverWritten(same, earlier),
        };
        foreach (var measure in measures)
        {
            Console.WriteLine($"{measure}, on {workload.Items:N0} generated items:\n");
            all[measure](workload);
        }
    }
}
