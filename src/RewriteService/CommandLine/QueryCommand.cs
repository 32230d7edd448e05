using System.CommandLine;
using System.Text.Json.Nodes;
using RewriteService.Core;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;
using RewriteService.Engines.Dialects;
using RewriteService.Rewriting;

namespace RewriteService.CommandLine;

/// <summary>
/// One rewrite. The arguments become a JSON request, so that they are read and refused exactly as over HTTP.
/// </summary>
internal static class QueryCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = TableArguments.Path();
        Argument<string[]> words =
            new("CONDITION") { Description = ConditionArguments.Help, Arity = ArgumentArity.ZeroOrMore };
        Option<bool> json = new("--json") { Description = "Print what POST /rewrite returns." };
        (string Field, Option Option)[] fields =
        [
            ("table", TableArguments.Table()),
            Text("text", "Words as a shopper would type them."),
            Text("words", "Words that count, with no parsing into conditions."),
            Text("count-by", "item or product: what k and the counts are in. The table has a default."),
            ("k", new Option<int?>("-k", "--k") { Description = "The least number of results [default: 10]" }),
            ("T", new Option<int?>("-T", "-t", "--T")
            {
                Description = "The most relaxed queries to evaluate [default: 100]",
            }),
            Text("algorithm", "tightest (the default), nearest, greedy, dp or removal."),
            Text("epsilon", "The step of greedy and dp [default: 0.1]"),
            Text("dependencies", "keep (the default), dropDeterminant or dropDependent."),
            Text("trigger", "short (the default) relaxes below k matches, empty only at none."),
            Text("dialect", $"Add the filter for an engine: {string.Join(", ", Dialect.All)}."),
            ("facets", new Option<string[]>("--facets") { Description = "Count by this attribute; may be repeated." }),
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
                    var value = parsed.GetResult(option) is { Implicit: false } given
                        ? given.GetValueOrDefault<object>()
                        : null;
                    SetField(request, field, value);
                }

                var tables = TableArguments.Load(terminal, parsed.GetRequiredValue(path), name: null, cancellation);
                Run(
                    terminal,
                    new TableSet(tables.Select(loaded => loaded.Table)),
                    request,
                    parsed.GetValue(json),
                    cancellation);
            },
            cancellation));
        return command;
    }

    private static (string Field, Option Option) Text(string flag, string description) =>
        (FieldOf(flag), new Option<string>($"--{flag}") { Description = description });

    private static string FieldOf(string flag) =>
        string.Concat(flag.Split('-').Select((word, i) => i == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));

    private static void SetField(JsonObject request, string field, object? value) => request[field] = value switch
    {
        null => request[field]?.DeepClone(),
        int number => number,
        bool flag => flag,
        string[] names => new JsonArray([.. names.Select(name => (JsonNode)name)]),
        string text when field == "epsilon" && Quantity.TryParse(text, null, out var number) => number.Amount,
        _ => field == "text" ? $"{request[field]} {value}".Trim() : $"{value}",
    };

    private static void Run(
        Terminal terminal, TableSet tables, JsonObject json, bool asJson, CancellationToken cancellation)
    {
        Faults faults = new();
        var request = RequestReader.Read(System.Text.Encoding.UTF8.GetBytes(json.ToJsonString()), faults);
        var dialect = Dialect.Find(request.Dialect, faults);
        var answer = Rewriter.Rewrite(tables.Resolve(request, faults, cancellation), cancellation);
        RewriteResponse response = new(answer, dialect);
        if (asJson || request.Options.Trace)
        {
            terminal.Output.WriteLine(JsonOutput.Indented(response, RewritingJson.Default.RewriteResponse));
        }
        else
        {
            AnswerReport.Print(terminal, response);
        }
    }
}
