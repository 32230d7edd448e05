using System.CommandLine;
using RewriteService.Catalogs;
using RewriteService.Core;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Evaluation;
using RewriteService.Evaluation.Conclusions;
using RewriteService.Evaluation.Judging;
using RewriteService.Evaluation.Report;
using RewriteService.Evaluation.Results;
using RewriteService.Evaluation.Workloads;
using Spectre.Console;

namespace RewriteService.CommandLine;

internal static class EvaluateCommand
{
    private const int LargestSample = 100_000;
    private const int BadLinesShown = 10;

    public static Command Create(Terminal terminal)
    {
        var defaults = new EvaluationOptions();
        Argument<string> source = new("SOURCE") { Description = "A catalog file or a table.json." };
        Option<string> queries = new("--queries")
        {
            Description =
                "A request, or a shopper's words, on each line. Without it, queries are generated from the catalog.",
            HelpName = "FILE",
        };
        Option<string> labels = new("--labels")
        {
            Description =
                "Relevance labels, as query,item,gain or Quepid's query,docid,rating. Scores the ranking by them.",
            HelpName = "FILE",
        };
        Option<CountBy?> countBy = new("--count-by")
        {
            Description = "What k and the counts are in, for queries that do not say. Without it, the table decides.",
            HelpName = "item|product",
        };
        countBy.AcceptOnlyFromAmong("item", "product");
        Option<string> folder =
            new("--out", "-o") { Description = "The folder for the report.", Required = true, HelpName = "DIR" };
        var table = TableArguments.Table();
        var k = Number("-k", "The least number of results, for queries that give none.", defaults.K, 1, Limits.MaxK);
        var sample =
            Number("--sample", "The most queries to run the experiments on.", defaults.Sample, 1, LargestSample);
        var seed = Number("--seed", "Settles which queries are generated or sampled.", defaults.Seed, 0, int.MaxValue);
        var command = new Command("evaluate", "Run the paper's experiments on a catalog, and write a report.")
        {
            source, queries, labels, folder, table, k, countBy, sample, seed,
        };
        command.SetAction((parsed, cancellation) => Task.Run(
            () =>
            {
                var options = new EvaluationOptions
                {
                    Log = parsed.GetValue(queries) is { } path ? QueryLog.Open(path) : null,
                    K = parsed.GetValue(k),
                    CountBy = parsed.GetValue(countBy),
                    Sample = parsed.GetValue(sample),
                    Seed = parsed.GetValue(seed),
                };
                var catalog = parsed.GetRequiredValue(source);
                var target = parsed.GetRequiredValue(folder);
                var judged = parsed.GetValue(labels) is { } file ? LabelFile.Read(file, terminal.Warn) : null;
                Run(terminal, catalog, parsed.GetValue(table), target, options, judged, cancellation);
            },
            cancellation));
        return command;
    }

    private static Option<int> Number(string name, string description, int standard, int min, int max) => new(name)
    {
        Description = description,
        HelpName = "N",
        DefaultValueFactory = _ => standard,
        CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, out var number) || number < min || number > max)
            {
                result.AddError(
                    $"Expected {name} to be a whole number from {min} to {max}, but got '{result.Tokens[0].Value}'.");
            }

            return number;
        },
    };

    private static void Run(
        Terminal terminal,
        string source,
        string? table,
        string folder,
        EvaluationOptions options,
        Labels? labels,
        CancellationToken cancellation)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            var what = File.Exists(folder) ? ", which is a file" : "";
            throw new InputException($"Expected --out to name a folder, but got '{folder}'{what}.");
        }

        var sources = TableArguments.Load(terminal, source, table, cancellation).ToDictionary(
            loaded => loaded.Table,
            loaded => loaded.Source ?? throw new InputException(
                $"{source} is a snapshot, which has no rows to recount the answers from. "
                + "Give its catalog or its table.json."));

        // A folder that cannot be made should fail now, and not after the experiments.
        Directory.CreateDirectory(folder);
        using var search = labels is null ? null : new EmbeddedSearch(sources, cancellation);
        options = options with { Judgment = labels is null ? null : new Judgment(labels, search!.Ids) };
        var results = terminal.WithProgress(progress => new Evaluator(
            new TableSet(sources.Keys),
            evaluated => sources[evaluated].ReadItems(evaluated.Name, cancellation),
            options with { Progress = (stage, done, total) => progress?.Report(new BuildProgress(stage, done, total)) },
            cancellation).Run());
        ReportFiles.Write(results, folder);

        foreach (var bad in results.Workload.BadLines.Take(BadLinesShown))
        {
            terminal.Warn($"{results.Workload.Log}, line {bad.Line}: {bad.Fault}");
        }

        foreach (var warning in results.Warnings)
        {
            terminal.Warn(warning);
        }

        PrintSummary(terminal, results);
        terminal.Print($"Wrote {Path.Combine(folder, ReportFiles.Page)}, "
            + $"with {ReportFiles.Results} and {ReportFiles.Chart} beside it.");
    }

    private static void PrintSummary(Terminal terminal, EvaluationResults results)
    {
        var verdict = new Verdict(results);
        foreach (var paragraph in verdict.Paragraphs.Select(paragraph => paragraph.Text)
            .Prepend(verdict.GeneratedNotice).OfType<string>())
        {
            terminal.Print(paragraph);
            terminal.Print();
        }

        if (results.Workload.FallShort > 0)
        {
            var grid = Terminal.NewTable([.. Comparison.Headers]);
            grid.Columns.Skip(1).ToList().ForEach(column => column.RightAligned());
            Comparison.Rows(results).ToList().ForEach(row => grid.AddRow(Terminal.Row(row)));
            terminal.Print(grid);
        }
    }
}
