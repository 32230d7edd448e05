using System.Runtime.CompilerServices;
using System.Text.Json;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Tests.Support;

namespace RewriteService.Core.Tests.Scanning;

/// <summary>A thread keeps its workspace, and nothing of one rewrite may show in the next.</summary>
public sealed class WorkspaceTests
{
    private static readonly long[] WorkLimits = [3, 30, 100, 300, 1000, long.MaxValue];

    [Fact]
    public void An_answer_does_not_depend_on_what_the_thread_finished_or_broke_off_before()
    {
        Query[] queries = [.. Enumerable.Range(0, 24).SelectMany(QueriesOf)];
        var onNewThreads = Array.ConvertAll(queries, query => Describe(RewriteOnNewThread(query)));
        var brokenOff = 0;
        Seeds.Each(400, seed =>
        {
            var random = new Random(seed);
            var (earlier, later) = (random.Next(queries.Length), random.Next(queries.Length));
            var limit = WorkLimits[seed % WorkLimits.Length];
            brokenOff += Rewriter.TryRewrite(queries[earlier], limit, default) is null ? 1 : 0;

            Assert.Equal(onNewThreads[later], Describe(Rewriter.Rewrite(queries[later])));
        });

        Assert.InRange(brokenOff, 40 * Seeds.Scale, 360 * Seeds.Scale);
    }

    [Fact]
    public void An_idle_thread_keeps_no_part_of_a_table_alive() => Seeds.Each(WorkLimits.Length, seed =>
    {
        var parts = PartsOfUsedTables(seed, WorkLimits[seed % WorkLimits.Length]);

        GC.Collect();

        Assert.All(parts, part => Assert.Null(part.Target?.GetType()));
    });

    /// <summary>Not inlined, so that no local of the test holds a table.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference[] PartsOfUsedTables(int seed, long workLimit)
    {
        List<object?> parts = [];
        foreach (var query in QueriesOf(seed))
        {
            Rewriter.TryRewrite(query, workLimit, default);
            var table = query.Table;
            parts.AddRange([query, table, table.Joint, table.ItemIndex, table.ItemIndex?.Products, table.Words]);
            parts.AddRange(table.Joint!.Columns);
            parts.AddRange(table.Attributes.Select(attribute => attribute.Histogram));
        }

        return [.. parts.Select(part => new WeakReference(part))];
    }

    private static Query[] QueriesOf(int seed)
    {
        var wordy = new WordyCatalog(seed);
        var plain = new RandomCatalog(seed, maxRows: 700, byProduct: seed % 2 == 0);
        return
        [
            Resolve(wordy.Table, wordy.Request(), Algorithm.Tightest),
            Resolve(plain.Table, plain.Request(), Algorithm.Greedy),
            Resolve(plain.Table, plain.Request(), Algorithm.Nearest),
            Resolve(plain.Table, plain.Request(plain: true), Algorithm.Tightest),
        ];
    }

    private static Query Resolve(Table table, RewriteRequest request, Algorithm algorithm)
    {
        var options = request.Options with { Algorithm = algorithm, Trace = true, Suggest = true, Facets = ["a0"] };
        return new TableSet([table]).Resolve(request with { Options = options });
    }

    private static Answer RewriteOnNewThread(Query query) => Task.Factory
        .StartNew(() => Rewriter.Rewrite(query), default, TaskCreationOptions.LongRunning, TaskScheduler.Default)
        .GetAwaiter()
        .GetResult();

    private static string Describe(Answer answer) => JsonSerializer.Serialize(new
    {
        answer.Text,
        answer.OriginalCount,
        answer.Count,
        answer.MeanDistance,
        Trace = answer.Trace!.Select(step => (step.Count, step.MeanDistance).ToString()),
        answer.Suggestions,
        Facet = answer.Facets![0].Counts.Select(count => count.ToString()),
    });
}
