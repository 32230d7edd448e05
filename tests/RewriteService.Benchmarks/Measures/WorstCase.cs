using System.Diagnostics;
using RewriteService.Core;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Building;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Benchmarks.Measures;

/// <summary>Requests at every limit at once, on 32 independent attributes, where no block can be skipped.</summary>
internal static class WorstCase
{
    private static readonly TimeSpan WorthCancelling = TimeSpan.FromMilliseconds(10);

    private static readonly RewriteOptions Heaviest = new() { MaxSteps = Limits.MaxSteps, Epsilon = Limits.MinEpsilon, Suggest = true };

    public static void Run(int items)
    {
        var random = new Random(1);
        var tables = new TableSet([Generate(items, random)]);
        Console.WriteLine(
            "| Values each | Algorithm | k | Steps | ms | MB allocated | ms to stop when cancelled |\n|--:|---|--:|--:|--:|--:|--:|");
        foreach (var values in new[] { 1, Limits.MaxValuesPerCondition })
        {
            var request =
                new RewriteRequest { Query = [.. tables.Tables[0].Attributes.Select(attribute => Ask(attribute, values, random))] };
            foreach (var (algorithm, k) in Algorithm.All.Select(algorithm => (algorithm, Limits.MaxK)).Prepend((Algorithm.Tightest, 20)))
            {
                var options = Heaviest with { K = k, Algorithm = algorithm };
                Console.WriteLine($"| {values} | {algorithm} | {k} | {Measure(tables, request with { Options = options })} |");
            }
        }
    }

    private static string Measure(TableSet tables, RewriteRequest request)
    {
        // The first run fills the pools, so its allocation is the most memory that such a request can take.
        var before = GC.GetAllocatedBytesForCurrentThread();
        var steps = Rewriter.Rewrite(tables.Resolve(request)).Steps;
        var megabytes = (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6;
        var clock = Stopwatch.StartNew();
        Rewriter.Rewrite(tables.Resolve(request));
        var whole = clock.Elapsed;
        var stopping = whole > WorthCancelling ? TimeToStop(tables.Resolve(request), whole / 3) : "";
        return $"{steps} | {whole.TotalMilliseconds:N1} | {megabytes:N1} | {stopping}";
    }

    private static string TimeToStop(Query query, TimeSpan after)
    {
        using CancellationTokenSource caller = new();
        var rewriting = Task.Run(() => Rewriter.Rewrite(query, caller.Token));
        Thread.Sleep(after);
        var clock = Stopwatch.StartNew();
        caller.Cancel();
        Task.WaitAny(rewriting);
        return rewriting.IsCompletedSuccessfully ? "finished first" : $"{clock.Elapsed.TotalMilliseconds:N1}";
    }

    private static KeyValuePair<string, Condition> Ask(TableAttribute attribute, int values, Random random) => new(
        attribute.Name,
        Condition.AnyOf([.. Enumerable.Range(0, values)
            .Select(i => attribute.IsNumeric ? new Scalar(random.Next(1, 20_000) + 0.5) : $"v{i * 50}")]));

    private static Table Generate(int items, Random random)
    {
        AttributeDefinition[] attributes =
        [
            .. Enumerable.Range(0, Limits.MaxAttributes)
                .Select(
                    i => new AttributeDefinition { Name = $"a{i}", Type = i % 4 == 0 ? AttributeType.Categorical : AttributeType.Numeric }),
        ];
        var builder = new TableBuilder(new TableDefinition { Name = "worst", Attributes = attributes });
        for (var item = 0; item < items; item++)
        {
            for (var i = 0; i < attributes.Length; i++)
            {
                if (attributes[i].Type == AttributeType.Numeric)
                {
                    builder.Add(i, random.Next(1, 20_000));
                }
                else
                {
                    builder.Add(i, $"v{random.Next(100)}");
                }
            }

            builder.EndItem();
        }

        return builder.Build();
    }
}
