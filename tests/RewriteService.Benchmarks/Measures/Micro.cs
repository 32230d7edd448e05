using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using RewriteService.Benchmarks.Workloads;

namespace RewriteService.Benchmarks.Measures;

/// <summary>Every contender under BenchmarkDotNet. An operation is one query, and an iteration passes over all of them.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class Micro
{
    private static List<Contender> _contenders = [];

    private Func<int>[] _runs = [];
    private int _next;

    public static IEnumerable<string> Names => _contenders.Select(contender => contender.Name);

    [ParamsSource(nameof(Names))]
    public string Contender { get; set; } = "";

    [GlobalSetup]
    public void Choose() => _runs = _contenders.Single(contender => contender.Name == Contender).Runs;

    [Benchmark]
    public int Query() => _runs[_next = (_next + 1) % _runs.Length]();

    internal static void Run(Workload workload)
    {
        using var contenders = new Contenders(workload, withPeers: true);
        _contenders = contenders.All;

        // In process, so that the tables and the peers' servers are set up once. So few calls need the JIT warmed beforehand.
        Race.Run(_contenders);
        var job =
            Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance).WithUnrollFactor(1).WithInvocationCount(workload.Requests.Length);
        BenchmarkRunner.Run<Micro>(
            DefaultConfig.Instance.AddJob(job.WithIterationCount(5))
                .WithSummaryStyle(SummaryStyle.Default.WithMaxParameterColumnWidth(40)));
    }
}
