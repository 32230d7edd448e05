using System.Runtime.ExceptionServices;
using RewriteService.Catalogs.Distances;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Trails;
using RewriteService.Core.Building;
using RewriteService.Core.Statistics;

namespace RewriteService.Catalogs.Items;

/// <summary>Turns filled builders into tables, a few at a time.</summary>
internal static class TableFinisher
{
    /// <summary>Each table in the making needs memory besides its builder.</summary>
    private const int MaxAtOnce = 4;

    /// <param name="builders">
    /// Emptied on the way, so that each builder's memory is freed once its table is made.
    /// </param>
    public static Table[] Finish(TableBuilder?[] builders, RowSource? listedPairs, TrailInputs inputs)
    {
        var tables = new Table[builders.Length];
        var warnings = new IReadOnlyList<string>[builders.Length];
        var turn = new Lock();
        var done = 0;
        var context = inputs.Context with { Progress = new OneAtATime(inputs.Context.Progress) };
        var distances = new TableDistances(listedPairs, inputs with { Context = context });
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = Math.Min(MaxAtOnce, Environment.ProcessorCount),
            CancellationToken = context.Cancellation,
        };
        try
        {
            Report(context, 0, tables.Length);
            Parallel.For(0, tables.Length, options, index =>
            {
                var builder = Interlocked.Exchange(ref builders[index], null)!;
                tables[index] = builder.Build(DistancesOf);
                warnings[index] = builder.Warnings;
                Report(context, Interlocked.Increment(ref done), tables.Length);
            });
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }

        warnings.SelectMany(ofTable => ofTable).ToList().ForEach(context.Warn);
        return tables;

        // Asking uses what the tables share. The learning itself happens later, as the answer is enumerated.
        IEnumerable<ValueDistance> DistancesOf(Table draft)
        {
            lock (turn)
            {
                return distances.For(draft);
            }
        }
    }

    private static void Report(ReadContext context, int done, int total) =>
        context.Progress?.Report(new BuildProgress("Building tables", done, total));

    private sealed class OneAtATime(IProgress<BuildProgress>? progress) : IProgress<BuildProgress>
    {
        private readonly Lock _turn = new();

        public void Report(BuildProgress value)
        {
            lock (_turn)
            {
                progress?.Report(value);
            }
        }
    }
}
