using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;
using RewriteService.Rewriting;
using Spectre.Console;

namespace RewriteService.CommandLine;

/// <summary>An answer, laid out for a person.</summary>
internal static class AnswerReport
{
    private static readonly JsonSerializerOptions OneLine =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void Print(Terminal terminal, RewriteResponse answer)
    {
        terminal.Print(answer.Text);
        terminal.Print(Summary(answer));
        PrintAttributes(terminal, answer.Attributes);
        PrintList(terminal, "With all of", answer.Words?.All);
        PrintList(terminal, "With any of", answer.Words?.Any);
        PrintList(terminal, "Dropped", answer.Words?.Dropped);
        PrintList(terminal, "Unwanted", answer.Words?.Without);
        PrintList(terminal, "Keywords", answer.Keywords);
        foreach (var suggestion in answer.Suggestions ?? [])
        {
            terminal.Print($"Without {suggestion.Drop}: {Terminal.Count(suggestion.Count, answer.Unit)}");
        }

        foreach (var (name, values) in answer.Facets ?? [])
        {
            terminal.Print($"By {name}: {string.Join(", ", values.Select(Describe))}");
        }

        PrintClause(terminal, "Filter", answer.Filter);
        PrintClause(terminal, "Match", answer.Match);
        PrintClause(terminal, "Ranking", answer.Ranking);
        PrintClause(terminal, "Grouping", answer.Grouping);
        answer.Warnings?.ToList().ForEach(terminal.Warn);
    }

    private static string Summary(RewriteResponse answer)
    {
        var status = answer.Reason is null ? answer.Status : $"{answer.Status} ({answer.Reason})";
        var found = answer is { Count: { } count, OriginalCount: { } before, MeanDistance: { } mean }
            ? $"{Terminal.Count(count, answer.Unit)}, from {Terminal.Number(before)}; mean distance {Decimal(mean)}"
            : $"an estimated {Decimal(answer.Estimate)} items";
        return $"{status}: {found}; {answer.Algorithm} on '{answer.Table}', {Terminal.Count(answer.Steps, "step")}";
    }

    private static void PrintAttributes(Terminal terminal, AttributeFilter[] filters)
    {
        var grid = Terminal.NewTable("Attribute", "Requested", "Admitted", "Delta");
        foreach (var filter in filters)
        {
            var missing = filter.OrMissing == true ? ", or missing" : "";
            grid.AddRow(Terminal.Row(
                filter.Name, Describe(filter.Requested) + missing, Describe(filter) + missing, Decimal(filter.Delta)));
        }

        if (grid.Rows.Count > 0)
        {
            terminal.Print(grid);
        }
    }

    private static void PrintList(Terminal terminal, string label, IReadOnlyList<string>? words)
    {
        if (words is [_, ..])
        {
            terminal.Print($"{label}: {string.Join(' ', words)}");
        }
    }

    private static void PrintClause(Terminal terminal, string label, JsonNode? clause)
    {
        if (clause is not null)
        {
            terminal.Print($"{label}: {(clause is JsonValue text ? text.ToString() : clause.ToJsonString(OneLine))}");
        }
    }

    private static string Decimal(double number) => number.ToString("0.####", CultureInfo.InvariantCulture);

    private static string Describe(Condition requested) => requested switch
    {
        { Near: { } centre, Within: { Kind: ScalarKind.Number } km } => $"within {km} km of {centre}",
        { Near: { } centre, Within: { } length } => $"within {length} of {centre}",
        { Near: { } centre } => $"at {centre}",
        _ => Describe(requested.Values, requested.Exclude, requested.Min, requested.Max),
    };

    private static string Describe(AttributeFilter filter) => filter switch
    {
        { Any: true } => "any",
        { WithinKm: { } km } => $"within {Decimal(km)} km",
        _ => Describe(filter.Values, filter.Exclude, filter.Min, filter.Max),
    };

    private static string Describe(FacetValue facet) =>
        $"{facet.Value?.ToString() ?? Describe(null, null, facet.Min, facet.Max)} ({Terminal.Number(facet.Count)})";

    private static string Describe(
        IReadOnlyList<Scalar>? values, IReadOnlyList<Scalar>? exclude, Scalar? min, Scalar? max) =>
        (values, exclude) switch
        {
            (not null, _) => string.Join(", ", values),
            (_, not null) => "not " + string.Join(", ", exclude),
            _ => min == max ? $"{min}" : $"{min}..{max}",
        };
}
