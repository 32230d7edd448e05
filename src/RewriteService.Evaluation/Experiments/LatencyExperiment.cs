using System.Diagnostics;
using System.Reflection;
using RewriteService.Core;
using RewriteService.Core.Queries;
using RewriteService.Evaluation.Planning;
using RewriteService.Evaluation.Results;
using RewriteService.Evaluation.Workloads;

namespace RewriteService.Evaluation.Experiments;

/// <summary>
/// The time to resolve and rewrite a request, in process and on one thread. The sweep has warmed the code up by now.
/// </summary>
internal static class LatencyExperiment
{
    /// <summary>
    /// A query's time is its median over these, so a percentile tells of slow queries and not of a busy machine.
    /// </summary>
    public const int Passes = 3;

    public static bool IsDebugBuild =>
        typeof(Rewriter).Assembly.GetCustomAttribute<DebuggableAttribute>()?.IsJITOptimizerDisabled == true;

    public static Latency Measure(
        TableSet tables, IReadOnlyList<Case> cases, Setting setting, CancellationToken cancellation)
    {
        var requests = cases.Select(@case => @case.RequestUnder(setting)).ToList();

        // Pass by pass, so that no query finds its own cells still in the cache.
        var passes = Enumerable.Range(0, Passes).Select(_ => requests.ConvertAll(request =>
        {
            var start = Stopwatch.GetTimestamp();
            Rewriter.Rewrite(tables.Resolve(request), cancellation);
            return Stopwatch.GetElapsedTime(start).TotalMicroseconds;
        })).ToList();
        double[] times = [.. requests.Select((_, i) => Percentile.Of(passes.Select(pass => pass[i]), 50))];
        return new Latency(setting.Algorithm.Name, setting.T, setting.Epsilon, At(50), At(90), At(95), At(99))
        {
            Setting = setting,
        };

        double At(double percent) => Math.Round(Percentile.Of(times, percent), 1);
    }
}
