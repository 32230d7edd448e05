using System.ComponentModel;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using RewriteService.Core.Answers;
using RewriteService.Core.Requests;
using RewriteService.Core.Text;
using RewriteService.Engines.Dialects;

namespace RewriteService.Rewriting;

/// <summary>
/// An answer as it goes over the wire. Wire types keep their constructors internal, out of the JSON generator's sight.
/// </summary>
internal sealed class RewriteResponse
{
    private readonly Translation? _translation;

    /// <exception cref="RequestException">The dialect cannot express the answer.</exception>
    internal RewriteResponse(Answer answer, Dialect? dialect = null)
    {
        Answer = answer;
        _translation = dialect?.Translate(answer);
        Attributes = AttributeFilter.AllOf(answer);
        Words = answer.Words is { } words ? new WordsFilter(words) : null;
        Text = answer.Text;
    }

    internal Answer Answer { get; }

    /// <summary>The time that the rewrite itself took.</summary>
    internal TimeSpan Duration { get; init; }

    internal string Unit => Answer.Query.CountsProducts ? "product" : "item";

    public string Table => Answer.Query.Table.Name;

    [Description("The id of the statistics that answered.")]
    public string Snapshot => Answer.Query.Table.SnapshotId;

    [Description("Only from a changed table: the position of the last write that the answer takes into account.")]
    public long? Position => Answer.Query.Table.Position;

    public string Algorithm => Answer.Query.Algorithm.Name;

    [Description("unchanged (enough already), relaxed, or short (the best found, but fewer than k).")]
    public string Status => Answer.Status.Name();

    [Description("Why the answer is short: catalog, constraints, budget, estimate or words.")]
    public string? Reason => Answer.Reason?.Name();

    [Description("On a table with products: what k and every count are in, item or product.")]
    public string? CountBy => Answer.Query.Table.Products is null ? null : Unit;

    [Description("The items that the request matches as it is; null without a joint histogram.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public int? OriginalCount => Answer.OriginalCount;

    [Description("The items that the answer matches; null without a joint histogram.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public int? Count => Answer.Count;

    [Description("The count that the attributes would give if they were independent.")]
    public double Estimate => Answer.Estimate;

    [Description("The mean distance of the matches, with each item short of k counted at 1; "
        + "null without a joint histogram.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? MeanDistance => Answer.MeanDistance;

    [Description("The sum of the attributes' deltas.")]
    public double TotalRelaxation => Answer.TotalRelaxation;

    [Description("The relaxed queries that were evaluated.")]
    public int Steps => Answer.Steps;

    [Description("The entries are ANDed, and an attribute may have several. Excluded ids come last.")]
    public AttributeFilter[] Attributes { get; }

    [Description("Only for text or words, on a table that has words. They are ANDed with the attributes.")]
    public WordsFilter? Words { get; }

    [Description("The filter as a line that a shop can show.")]
    public string Text { get; }

    [Description("Words for the ranking: those given, and those of the text that were not understood.")]
    public IReadOnlyList<string> Keywords => Answer.Query.Keywords;

    [Description("With a dialect: the filter, ready to send. It is a string or an object, as the engine wants it.")]
    public JsonNode? Filter => _translation?.Filter;

    [Description("With a dialect: what puts the nearest first. "
        + "Left out if all are equally near, or if the engine cannot express it.")]
    public JsonNode? Ranking => _translation?.Ranking;

    [Description("With a dialect: the words in the engine's terms, to send with the filter.")]
    public JsonNode? Match => _translation?.Match;

    [Description("With a dialect, by product: the parameters that make the engine return one hit for each.")]
    public JsonNode? Grouping => _translation?.Grouping;

    [Description("With a dialect: where the engine will count or rank otherwise than this answer says.")]
    public IReadOnlyList<string>? Warnings => _translation?.Warnings is [_, ..] warnings ? warnings : null;

    [Description("Which words of the text became which condition.")]
    public IReadOnlyList<TextMatch>? Parsed => Answer.Query.TextMatches;

    [Description("For each attribute named in facets: its values, most first, or its bins, ascending.")]
    public Dictionary<string, FacetValue[]>? Facets => FacetValue.AllOf(Answer);

    public IReadOnlyList<Suggestion>? Suggestions => Answer.Suggestions;

    public IReadOnlyList<TraceStep>? Trace => Answer.Trace;
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(RewriteResponse))]
internal sealed partial class RewritingJson : JsonSerializerContext;
