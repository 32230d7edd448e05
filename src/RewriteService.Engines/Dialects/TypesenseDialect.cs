using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Filters.Numbers;
using Match = RewriteService.Engines.Filters.Match;

namespace RewriteService.Engines.Dialects;

/// <summary>Typesense's filter_by and sort_by.</summary>
internal sealed partial class TypesenseDialect() : Dialect("typesense")
{
    private const int MaxSums = 128;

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

        // The attributes with the fewest steps go first, and leave what they do not need of the allowance to the others.
        List<Choice> sums = [new(0, [])];
        foreach (var (index, signal) in signals.OrderBy(signal => signal.Steps(MaxSums).Count).Index())
        {
            var allowance = (int)Math.Pow(MaxSums / (double)sums.Count, 1.0 / (signals.Length - index));
            var choices = Choices(signal, Math.Max(2, allowance - (signal.ReachesOne ? 1 : 0)));
            sums = [.. sums.SelectMany(_ => choices, (sum, next) =>
                new Choice(sum.Distance + next.Distance, [.. sum.Tests, .. next.Tests]))];
            if (sums.Count > MaxSums)
            {
                return null;
            }
        }

        var levels = sums.Where(sum => sum.Tests.Length > 0)
            .GroupBy(sum => Math.Round(sum.Distance, 9))
            .OrderBy(level => level.Key)
            .ToList();
        var scores = levels.SelectMany((level, rank) => level.Select(sum => $"({string.Join(" && ", sum.Tests)}):{levels.Count - rank}"));
        return levels.Count == 0 ? null : $"_eval([{string.Join(',', scores)}]):desc";
    }

    /// <summary>The farthest choice needs no test: it is what is left.</summary>
    private List<Choice> Choices(Signal signal, int limit)
    {
        var steps = signal.Steps(limit).ConvertAll(step => step with { Match = step.Match.WithoutNeedlessFractions() });
        steps.RemoveAll(step => step.Match.IsEmpty);
        var farthest = signal.ReachesOne || steps.Count == 0 ? 1 : steps[^1].Distance;
        return
        [
            .. steps.Where(step => step.Distance < farthest).Select(step => new Choice(signal.Share * step.Distance, [Test(step.Match)])),
            new(signal.Share * farthest, []),
        ];
    }

    private string Test(Match match) =>
        match.Values.Where(value => value.ToString().AsSpan().ContainsAny('(', ')')).ToList() is [var value, ..]
            ? throw Inexpressible(match.Field, value, "backticks do not protect a parenthesis inside _eval")
            : Condition(new Clause(match, IsExclusion: false));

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
        _ when value.ToString().EndsWith('*') =>
            throw Inexpressible(field, value, "a final asterisk would match every value with that prefix"),
        _ when OpensGeoFilter().IsMatch(value.ToString()) =>
            throw Inexpressible(field, value, "a parenthesis after a colon starts a geo filter, even inside backticks"),
        _ => $"`{value}`",
    };

    [GeneratedRegex(@": *(\([^)]*\z|\[ *\()")]
    private static partial Regex OpensGeoFilter();

    private string FieldName(IndexField field) =>
        field.Name.Length > 0 && field.Name == field.Name.Trim()
        && field.Name.All(character => char.IsLetterOrDigit(character) || "_.- ".Contains(character))
            ? field.Name
            : throw Inexpressible(field, "names cannot be escaped, so only letters, digits, spaces and _ . - are safe");

    /// <summary>An item that passes all the tests is no farther than this.</summary>
    private sealed record Choice(double Distance, string[] Tests);
}
