using RewriteService.Core;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Evaluation.Conclusions;
using RewriteService.Evaluation.Experiments;
using RewriteService.Evaluation.Judging;
using RewriteService.Evaluation.Planning;
using RewriteService.Evaluation.Recounting;
using RewriteService.Evaluation.Results;
using RewriteService.Evaluation.Workloads;

namespace RewriteService.Evaluation;

/// <summary>
/// The whole evaluation: survey the queries, run those that fall short under every setting, and recount each answer.
/// </summary>
/// <param name="readItems">Reads a table's rows from the start.</param>
public sealed class Evaluator(
    TableSet tables,
    Func<Table, IEnumerable<CatalogItem>> readItems,
    EvaluationOptions options,
    CancellationToken cancellation = default)
{
    private const int WorstQueriesListed = 15;

    /// <exception cref="InputException">
    /// There is no query to evaluate, or the labels are of another catalog.
    /// </exception>
    public EvaluationResults Run()
    {
        if (options.CountBy == CountBy.Product
            && tables.Tables.FirstOrDefault(table => table.Products is null) is { } flat)
        {
            throw new InputException($"Table '{flat.Name}' has no products to count. Name the column that its variants "
                + "share under \"product\" in a table.json.");
        }

        var relevance = options.Judgment is { } judgment ? Judge(judgment) : null;
        var survey = SurveyQueries();
        var workload = survey.Summarize(options.Log);
        var cases = survey.Cases;

        var isExact = tables.Tables.All(table => table.Joint is not null);
        Algorithm[] algorithms = [.. Algorithm.All.Where(algorithm => isExact || !algorithm.NeedsJointHistogram)];
        var settings = Plan.For(algorithms);
        var sweep = new Sweep(
            settings, ForEach("Running the experiments", cases, @case => Trial.Run(@case, settings, cancellation)));

        // The paper's algorithms reach k by ignoring words, and refuse a request that asks for products.
        var needsExact = cases.Any(@case => @case.PaperQuery != @case.Query);
        var recommended = Recommendation.Among([.. sweep.Runs.Where(run => !needsExact || run.Setting.IsExact)]);
        var stale = ForEach(
            "Measuring staleness", cases, @case => StalenessExperiment.Ask(@case, recommended.Setting, cancellation));
        Setting[] timed =
            [.. algorithms.Select(algorithm => new Setting(algorithm)).Prepend(recommended.Setting).Distinct()];
        var latencies = Tracked("Timing", timed, timed.Length)
            .Select(setting => LatencyExperiment.Measure(tables, cases, setting, cancellation));

        return new EvaluationResults
        {
            Tables = survey.Tables,
            Workload = workload,
            Relevance = relevance,
            Recommended = recommended,
            Floor = sweep.Floor,
            DropAndRetry = sweep.DropAndRetry,
            Runs = sweep.Runs,
            QueriesWithDependency = sweep.QueriesWithDependency,
            Estimates = [.. Plan.Stepping.Select(algorithm => sweep.Estimates(new Setting(algorithm)))],
            LatencyMicroseconds = [.. latencies],
            Staleness = StalenessExperiment.Summarize(cases, stale),
            WorstQueries = workload.FallShort == 0 ? [] : Worst(sweep, recommended.Setting),
            Gaps = survey.Demand.Gaps,
            Recount = sweep.Audit,
            Warnings = [.. Caveats.Of(workload, sweep.Audit, options.Log), .. Caveats.Of(relevance)],
        };
    }

    private Relevance Judge(Judgment judgment)
    {
        var catalog = new JudgedCatalog(judgment.Labels);
        foreach (var table in tables.Tables)
        {
            var countsProducts = (options.CountBy ?? table.Definition.CountBy) == CountBy.Product;
            foreach (var item in Items(table, "Indexing the keywords"))
            {
                catalog.Add(table, item, countsProducts);
            }
        }

        var experiment = new RelevanceExperiment(tables, catalog, judgment);
        var unknownItems = experiment.CountUnknownItems();
        var rankings = ForEach(
            "Judging the rankings",
            judgment.Labels.Queries,
            query => experiment.Judge(query, options.Defaults, cancellation));
        return experiment.Summarize(rankings, unknownItems);
    }

    private Survey SurveyQueries()
    {
        var rows = tables.Tables.ToDictionary(
            table => table, table => new CatalogRows(table, () => Items(table, "Indexing the rows")));
        var survey = new Survey(tables, rows, options.Sample, options.Seed);
        var entries = options.Log?.Entries(options.Defaults) ?? Generate();
        foreach (var entry in Tracked("Counting the queries", entries, options.Log?.Count ?? entries.Count()))
        {
            survey.Add(entry);
        }

        return survey;
    }

    /// <summary>Each table gets queries in proportion to its items.</summary>
    private LogEntry[] Generate()
    {
        var perItem = 2.0 * options.Sample / tables.Tables.Sum(table => (long)table.Items);
        return
        [
            .. tables.Tables
                .SelectMany(table => QueryGenerator.Generate(
                    table,
                    Items(table, "Generating queries"),
                    Math.Max(1, (int)Math.Round(perItem * table.Items)),
                    options.Seed))
                .Select((request, i) => new LogEntry(i + 1, request with { Options = options.Defaults })),
        ];
    }

    private WorstQuery[] Worst(Sweep sweep, Setting setting) =>
    [
        .. from worst in sweep.Outcomes(setting)
               .OrderByDescending(pair => pair.Outcome.MeanDist)
               .DistinctBy(pair => (pair.Trial.Case.Query.Table, pair.Trial.Case.Description))
               .Take(WorstQueriesListed)
           let @case = worst.Trial.Case
           select new WorstQuery(
               @case.Line,
               @case.Query.Table.Name,
               @case.Description,
               Rewriter.Rewrite(@case.Under(setting, @case.K), cancellation).Text,
               @case.OriginalCount,
               worst.Outcome.Count,
               worst.Outcome.MeanDist,
               worst.Trial.Floor.MeanDist),
    ];

    private IEnumerable<CatalogItem> Items(Table table, string stage) => Tracked(stage, readItems(table), table.Items);

    private IEnumerable<T> Tracked<T>(string stage, IEnumerable<T> sequence, long total)
    {
        var done = 0L;
        var stride = total / 1000 + 1;
        foreach (var element in sequence)
        {
            if (done % stride == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                options.Progress?.Invoke(stage, done, total);
            }

            done++;
            yield return element;
        }
    }

    /// <summary>On every core. The results keep the order of the cases, so no figure depends on the threads.</summary>
    private T[] ForEach<TCase, T>(string stage, IReadOnlyList<TCase> cases, Func<TCase, T> work)
    {
        var results = new T[cases.Count];
        var done = 0;
        var parallel = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, cases.Count, parallel, i =>
        {
            results[i] = work(cases[i]);
            options.Progress?.Invoke(stage, Interlocked.Increment(ref done), cases.Count);
        });
        return results;
    }
}
