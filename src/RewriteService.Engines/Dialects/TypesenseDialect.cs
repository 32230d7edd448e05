using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Filters.Numbers;

namespace RewriteService.Engines.Dialects;

/// <summary>Typesense's filter_by and sort_by.</summary>
internal sealed class TypesenseDialect() : Dialect("typesense")
{
    private const int MaxCombinations = 64;

    public override Translation Translate(Answer answer) => new(
        string.Join(" && ", new IndexFilter(answer, match => match.WithoutNeedlessFractions()).Clauses.Select(Condition)),
        IfExpressible(() => Ranking(Signal.Of(answer))));

    /// <summary>_eval gives an item the score of the first filter that it passes and adds nothing up, so each sum is spelled out.</summary>
    private JsonNode? Ranking(Signal[] signals)
    {
        if (signals is [{ IsAscending: { } ascending } only])
        {
            return $"{FieldName(only.Field)}:{(ascending ? "asc" : "desc")}";
        }

        List<(double Distance, string[] Conditions)> nearest = [(0, [])];
        foreach (var signal in signals)
        {
            var choices = Choices(signal);
            nearest =
            [
                .. nearest.SelectMany(_ => choices, (sum, choice) => (
                        Distance: Tidy(sum.Distance + signal.Share * choice.Distance),
                        Conditions: (string[])[.. sum.Conditions, .. choice.Conditions]))
                    .OrderBy(sum => sum.Distance)
                    .Take(MaxCombinations),
            ];
        }

        nearest.RemoveAll(sum => sum.Conditions.Length == 0);
        List<double> levels = [.. nearest.Select(sum => sum.Distance).Distinct()];
        var scores = nearest.Select(sum => $"({string.Join(" && ", sum.Conditions)}):{levels.Count - levels.IndexOf(sum.Distance)}");
        return nearest.Count == 0 ? null : $"_eval([{string.Join(',', scores)}]):desc";
    }

    private List<(double Distance, string[] Conditions)> Choices(Signal signal)
    {
        List<(double, string[])> choices = [];
        foreach (var step in signal.Steps(MaxCombinations))
        {
            var match = step.Match.WithoutNeedlessFractions();
            if (match.Values.FirstOrDefault(value => value.ToString().AsSpan().ContainsAny("()[]")) is var unsafeValue && unsafeValue != default)
            {
                throw Inexpressible(match.Field, unsafeValue, "backticks do not protect a bracket inside _eval");
            }

            if (!match.IsEmpty)
            {
                choices.Add((step.Distance, [Condition(new Clause(match, IsExclusion: false))]));
            }
        }

        return [.. choices, (1, [])];
    }

    private string Condition(Clause clause)
    {
        var (match, field) = (clause.Match, FieldName(clause.Match.Field));
        if (match.Ranges is [var range] && !(double.IsFinite(range.Min) && double.IsFinite(range.Max)))
        {
            return double.IsFinite(range.Min) ? $"{field}:>={Plain(range.Min)}" : $"{field}:<={Plain(range.Max)}";
        }

        var list = string.Join(',', match.Values.Select(value => Literal(match.Field, value)).Concat(match.Ranges.Select(Range)));
        return $"{field}:{(clause.IsExclusion ? "!=" : match.Ranges.Count > 0 ? "" : "=")}[{list}]";
    }

    private static string Range(Interval range) => range.Min == range.Max ? Plain(range.Min) : $"{Plain(range.Min)}..{Plain(range.Max)}";

    private string Literal(IndexField field, Scalar value) => value.Kind switch
    {
        ScalarKind.Number => Plain(value.Number),
        ScalarKind.Boolean => value.ToString(),
        _ when value.ToString().Contains('`') => throw Inexpressible(field, value, "a backtick cannot be escaped"),
        _ when value.ToString().EndsWith('\\') => throw Inexpressible(field, value, "a final backslash would escape the closing backtick"),
        _ when value.ToString().EndsWith('*') => throw Inexpressible(field, value, "a final asterisk would match every value with that prefix"),
        _ => $"`{value}`",
    };

    private string FieldName(IndexField field) =>
        field.Name.Length > 0 && field.Name == field.Name.Trim() && field.Name.All(character => char.IsLetterOrDigit(character) || "_.- ".Contains(character))
            ? field.Name
            : throw Inexpressible(field, "names cannot be escaped, so only letters, digits, spaces and _ . - are safe");
}
