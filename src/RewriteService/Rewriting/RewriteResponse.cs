using System.ComponentModel;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using RewriteService.Core.Answers;
using RewriteService.Core.Requests;
using RewriteService.Core.Text;
using RewriteService.Core.Values;
using RewriteService.Engines.Dialects;

namespace RewriteService.Rewriting;

/// <summary>An answer as it goes over the wire. Wire types keep their constructors internal, out of the JSON generator's sight.</summary>
internal sealed class RewriteResponse
{
    private readonly Translation? _translation;

    /// <exception cref="RequestException">The dialect cannot express the answer.</exception>
    internal RewriteResponse(Answer answer, Dialect? dialect = null)
    {
        Answer = answer;
        _translation = dialect?.Translate(answer);
        Attributes = [.. answer.Terms.Select(term => new AttributeFilter(term))];
        Text = answer.Text;
    }

    internal Answer Answer { get; }

    public string Table => Answer.Query.Table.Name;

    [Description("The id of the statistics that answered.")]
    public string Snapshot => Answer.Query.Table.SnapshotId;

    public string Algorithm => Answer.Query.Algorithm.Name;

    [Description("unchanged (enough already), relaxed, or short (the best found, but fewer than k).")]
    public string Status => Answer.Status.Name();

    [Description("Why the answer is short: catalog, constraints, budget or estimate.")]
    public string? Reason => Answer.Reason?.Name();

    [Description("The items that the request matches as it is; null without a joint histogram.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public int? OriginalCount => Answer.OriginalCount;

    [Description("The items that the answer matches; null without a joint histogram.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public int? Count => Answer.Count;

    [Description("The count that the attributes would give if they were independent.")]
    public double Estimate => Answer.Estimate;

    [Description("The mean distance of the matches, with each item short of k counted at 1; null without a joint histogram.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? MeanDistance => Answer.MeanDistance;

    [Description("The sum of the attributes' deltas.")]
    public double TotalRelaxation => Answer.TotalRelaxation;

    [Description("The relaxed queries that were evaluated.")]
    public int Steps => Answer.Steps;

    public AttributeFilter[] Attributes { get; }

    [Description("The filter as a line that a shop can show.")]
    public string Text { get; }

    [Description("Words for the ranking: those given, and those of the text that were not understood.")]
    public IReadOnlyList<string> Keywords => Answer.Query.Keywords;

    [Description("With a dialect: the filter, ready to send. It is a string or an object, as the engine wants it.")]
    public JsonNode? Filter => _translation?.Filter;

    [Description("With a dialect: what puts the nearest first. Left out if all are equally near, or if the engine cannot express it.")]
    public JsonNode? Ranking => _translation?.Ranking;

    [Description("Which words of the text became which condition.")]
    public IReadOnlyList<TextMatch>? Parsed => Answer.Query.TextMatches;

    public IReadOnlyList<Suggestion>? Suggestions => Answer.Suggestions;

    public IReadOnlyList<TraceStep>? Trace => Answer.Trace;
}

[Description("The filter on one attribute: exactly one of values, min and/or max, exclude, and any.")]
internal sealed class AttributeFilter
{
    private readonly RelaxedTerm _term;

    internal AttributeFilter(RelaxedTerm term)
    {
        _term = term;
    }

    public string Name => _term.Attribute.Name;

    [Description("The condition as understood, in the request's own form.")]
    public Condition Requested => _term.Term.Requested;

    [Description("Whether the filter admits more than was requested.")]
    public bool Relaxed => _term.IsRelaxed;

    [Description("How far the filter reaches, from 0 to 1.")]
    public double Delta => _term.Delta;

    [Description("Any of these, nearest first, in every spelling that the catalog has.")]
    public IReadOnlyList<Scalar>? Values => _term.Values;

    public double? Min => _term.Min;

    public double? Max => _term.Max;

    public IReadOnlyList<Scalar>? Exclude => _term.Exclude;

    [Description("No filter, so items that lack the attribute match too.")]
    public bool? Any => _term.IsAny ? true : null;
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(RewriteResponse))]
internal sealed partial class RewritingJson : JsonSerializerContext;
