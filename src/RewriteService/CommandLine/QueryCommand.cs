using System.CommandLine;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;
using RewriteService.Engines.Dialects;
using RewriteService.Rewriting;
using Spectre.Console;

namespace RewriteService.CommandLine;

/// <summary>One rewrite. The arguments become a JSON request, so that they are read and refused exactly as over HTTP.</summary>
internal static class QueryCommand
{
    private static readonly JsonSerializerOptions OneLine = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static Command Create(Terminal terminal)
    {
        var path = TableArguments.Path();
        Argument<string[]> words = new("CONDITION") { Description = ConditionArguments.Help, Arity = ArgumentArity.ZeroOrMore };
        Option<bool> json = new("--json") { Description = "Print what POST /rewrite returns." };
        (string Field, Option Option)[] fields =
        [
            ("table", TableArguments.Table()),
            Text("text", "Words as a shopper would type them."),
            ("k", new Option<int?>("-k", "--k") { Description = "The least number of results [default: 10]" }),
            ("T", new Option<int?>("-T", "-t", "--T") { Description = "The most relaxed queries to evaluate [default: 100]" }),
            Text("algorithm", "tightest (the default), nearest, greedy, dp or removal."),
            Text("epsilon", "The step of greedy and dp [default: 0.1]"),
            Text("dependencies", "keep (the default), dropDeterminant or dropDependent."),
            Text("trigger", "short (the default) relaxes below k matches, empty only at none."),
            Text("dialect", $"Add the filter for an engine: {string.Join(", ", Dialect.All)}."),
            ("trace", new Option<bool>("--trace") { Description = "Add the steps taken; implies --json." }),
            ("suggest", new Option<bool>("--suggest") { Description = "Add what dropping each attribute would find." }),
        ];
        var command = new Command("query", "Rewrite one query.") { path, words, json };
        Array.ForEach(fields, field => command.Add(field.Option));
        command.SetAction((parsed, cancellation) => Task.Run(
            () =>
            {
                var request = ConditionArguments.ToRequest(parsed.GetValue(words) ?? []);
                foreach (var (field, option) in fields)
                {
                    var value = parsed.GetResult(option) is { Implicit: false } given ? given.GetValueOrDefault<object>() : null;
                    SetField(request, field, value);
                }

                var tables = TableArguments.Load(terminal, parsed.GetRequiredValue(path), name: null, cancellation);
                Run(terminal, new TableSet(tables.Select(loaded => loaded.Table)), request, parsed.GetValue(json), cancellation);
            },
            cancellation));
        return command;
    }

    private static (string Field, Option Option) Text(string field, string description) =>
        (field, new Option<string>($"--{field}") { Description = description });

    private static void SetField(JsonObject request, string field, object? value) => request[field] = value switch
    {
        null => request[field]?.DeepClone(),
        int number => number,
        bool flag => flag,
        string text when field == "epsilon" && Quantity.TryParse(text, null, out var number) => number.Amount,
        _ => field == "text" ? $"{request[field]} {value}".Trim() : $"{value}",
    };

    private static void Run(Terminal terminal, TableSet tables, JsonObject json, bool asJson, CancellationToken cancellation)
    {
        Faults faults = new();
        var request = RequestReader.Read(System.Text.Encoding.UTF8.GetBytes(json.ToJsonString()), faults);
        var dialect = Dialect.Find(request.Dialect, faults);
        var answer = Rewriter.Rewrite(tables.Resolve(request, faults, cancellation), cancellation);
        if (asJson || request.Options.Trace)
        {
            terminal.Output.WriteLine(JsonOutput.Indented(new RewriteResponse(answer, dialect), RewritingJson.Default.RewriteResponse));
        }
        else
        {
            var translation = dialect?.Translate(answer);
            Print(terminal, answer);
            Print(terminal, "Filter", translation?.Filter);
            Print(terminal, "Ranking", translation?.Ranking);
            translation?.Warnings.ToList().ForEach(terminal.Warn);
        }
    }

    private static void Print(Terminal terminal, Answer answer)
    {
        terminal.Print(answer.Text);
        var status = answer.Status.Name() + (answer.Reason is { } reason ? $" ({reason.Name()})" : "");
        var found = answer is { Count: { } count, OriginalCount: { } before, MeanDistance: { } mean }
            ? $"{Terminal.Count(count, "item")}, from {Terminal.Number(before)}; mean distance {Decimal(mean)}"
            : $"an estimated {Decimal(answer.Estimate)} items";
        var method = $"{answer.Query.Algorithm} on '{answer.Query.Table.Name}', {Terminal.Count(answer.Steps, "step")}";
        terminal.Print($"{status}: {found}; {method}");

        var grid = Terminal.NewTable("Attribute", "Requested", "Admitted", "Delta");
        foreach (var filter in AttributeFilter.AllOf(answer))
        {
            var requested = filter.Requested;
            grid.AddRow(Terminal.Row(
                filter.Name,
                Describe(requested.Values, requested.Exclude, requested.Min, requested.Max),
                filter.Any == true ? "any" : Describe(filter.Values, filter.Exclude, filter.Min, filter.Max),
                Decimal(filter.Delta)));
        }

        if (grid.Rows.Count > 0)
        {
            terminal.Print(grid);
        }

        if (answer.Query.Keywords.Count > 0)
        {
            terminal.Print($"Keywords: {string.Join(' ', answer.Query.Keywords)}");
        }

        foreach (var suggestion in answer.Suggestions ?? [])
        {
            terminal.Print($"Without {suggestion.Drop}: {Terminal.Count(suggestion.Count, "item")}");
        }
    }

    private static void Print(Terminal terminal, string label, JsonNode? clause)
    {
        if (clause is not null)
        {
            terminal.Print($"{label}: {(clause is JsonValue text ? text.ToString() : clause.ToJsonString(OneLine))}");
        }
    }

    private static string Decimal(double number) => number.ToString("0.####", CultureInfo.InvariantCulture);

    private static string Describe(IReadOnlyList<Scalar>? values, IReadOnlyList<Scalar>? exclude, Scalar? min, Scalar? max) =>
        (values, exclude) switch
        {
            (not null, _) => string.Join(", ", values),
            (_, not null) => "not " + string.Join(", ", exclude),
            _ => min == max ? $"{min}" : $"{min}..{max}",
        };
}
