using RewriteService.Benchmarks.Peers;
using RewriteService.Benchmarks.Workloads;
using RewriteService.Core;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Relaxing;
using RewriteService.Core.Relaxing.Paper;
using RewriteService.Core.Requests;
using RewriteService.Core.Scanning;
using RewriteService.TestSupport;

namespace RewriteService.Benchmarks.Measures;

/// <param name="Runs">One for each query. It returns a number so that its work cannot be optimised away.</param>
internal sealed record Contender(string Name, Func<int>[] Runs)
{
    public static Contender Of<T>(string name, IEnumerable<T> queries, Func<T, int> run) =>
        new(name, [.. queries.Select(Func<int> (query) => () => run(query))]);
}

/// <summary>
/// The ways to answer a workload: the default rewrite first, then the other algorithms and the peers.
/// </summary>
internal sealed class Contenders : IDisposable
{
    private readonly List<IDisposable> _peers = [];

    public Contenders(Workload workload, bool withPeers)
    {
        All =
        [
            Default(workload, "default (tightest, T = 100)"),
            Whole(workload, "nearest", options => options with { Algorithm = Algorithm.Nearest }),
            Whole(workload, "greedy, T = 20", options => options with { Algorithm = Algorithm.Greedy, MaxSteps = 20 }),
            Whole(workload, "dp, T = 20", options => options with { Algorithm = Algorithm.Dp, MaxSteps = 20 }),
            Whole(workload, "removal", options => options with { Algorithm = Algorithm.Removal }),
            BeforeTheCount(workload, "greedy", GreedyRewrite.Relax),
            BeforeTheCount(workload, "dp", DpRewrite.Relax),
        ];
        if (withPeers)
        {
            AddPeers(workload);
        }
    }

    public List<Contender> All { get; }

    public static Contender Default(Workload workload, string name) => Whole(workload, name, options => options);

    public void Dispose() => _peers.ForEach(peer => peer.Dispose());

    /// <summary>From the request to the answer with its line of text: everything but JSON and HTTP.</summary>
    private static Contender Whole(Workload workload, string name, Func<RewriteOptions, RewriteOptions> options) =>
        Contender.Of(
            name,
            workload.With(options).Requests,
            request => Rewriter.Rewrite(workload.Tables.Resolve(request)).Text.Length);

    private static Contender BeforeTheCount(
        Workload workload, string algorithm, Func<RewriteContext, Relaxation> relax) => new(
        $"{algorithm}, T = 20, before the count",
        [
            .. workload.Requests.Select(request => request with { Options = request.Options with { MaxSteps = 20 } })
                .Select(Func<int> (request) => () =>
                {
                    using var workspace = Workspace.Open(workload.Tables.Resolve(request), new WorkMeter(default));
                    return relax(new RewriteContext(workspace)).Filter.Length;
                }),
        ]);

    private void AddPeers(Workload workload)
    {
        var isPlain = workload.Queries.All(query =>
            DistanceSql.CanWrite(query) && query.Terms.All(term => term.Values.Count == 1));
        if (workload is not { Source: { } source, Tables.Tables: [var table] } || !isPlain)
        {
            Console.Error.WriteLine(
                "No peers: they need the rows of one table, and queries of single, unlocked values.");
            return;
        }

        var lucene = new LuceneWidening(table, source.ReadItems(table.Name));
        _peers.Add(lucene);
        All.Add(Contender.Of("Lucene.NET, widen and count", workload.Queries, lucene.Widen));
        if (PostgresServer.InitDb is null)
        {
            Console.Error.WriteLine("No PostgreSQL peer: it is not installed.");
            return;
        }

        var postgres = new PostgresScan(table, source.ReadItems(table.Name));
        _peers.Add(postgres);
        var prepared = workload.Queries.Select(postgres.Prepare);
        All.Add(Contender.Of("PostgreSQL, ORDER BY distance", prepared, run => run().Count));
    }
}
