using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Core.Words;

namespace RewriteService.Core.Text.Reading;

/// <summary>Joins what several mentions ask of one attribute, or rule out, into one plain condition.</summary>
internal sealed class ConditionDraft(TableAttribute attribute, bool isExclusion)
{
    private List<Scalar> _values = [];
    private IReadOnlyList<Scalar> _longer = [];
    private Scalar? _min;
    private Scalar? _max;
    private Certainty _certainty;

    public TableAttribute Attribute => attribute;

    public bool IsExclusion => isExclusion;

    public List<Mention> Mentions { get; } = [];

    private bool IsRange => _min is not null || _max is not null;

    /// <summary>An item can have both of "red dress" among its tags, so without an "or" it is asked for both.</summary>
    public bool NeedsAnotherFor(Mention mention, Meaning meaning) =>
        !isExclusion && attribute.Histogram.HasSets && !mention.IsAlternative && meaning.NamesLabels
        && !_values.Intersect(meaning.Condition.Values!).Any();

    /// <summary>
    /// False, and nothing changes, if the mention does not go with those before it. Add the surest first.
    /// </summary>
    public bool TryAdd(Mention mention, Meaning meaning)
    {
        var isAdded = meaning.Condition switch
        {
            { Values: { } values } when isExclusion => TryExclude([.. values, .. LongerOf(meaning)]),
            { Values: [{ Kind: ScalarKind.Boolean }] } => TryWant([!mention.IsNegated], meaning, isAlternative: true),
            { Values: { } values } => TryWant(values, meaning, mention.IsAlternative),
            var range when mention.IsNegated =>
                (range.Min is null || range.Max is null) && TryBound(range.Max, range.Min),
            var range => TryBound(range.Min, range.Max),
        };
        if (isAdded)
        {
            _certainty = Mentions.Count == 0 ? meaning.Certainty : _certainty;
            Mentions.Add(mention);
        }

        return isAdded;
    }

    public Condition ToCondition() => _values.Distinct().ToArray() switch
    {
        [] => Condition.Between(_min, _max),
        var values when isExclusion => Condition.NoneOf(values),

        // What the shopper has said no to is never offered.
        [{ Kind: ScalarKind.Boolean, IsTrue: false }] => Condition.Is(false) with { Locked = true },
        [var only] => Condition.Is(only),
        var several => Condition.AnyOf(several),
    };

    private static Scalar[] LongerOf(Meaning meaning) => meaning.Longer?.ToArray() ?? [];

    private bool HasRoomFor(IReadOnlyList<Scalar> values) =>
        !IsRange && _values.Count + values.Count <= Limits.MaxValuesPerCondition;

    private bool TryWant(IReadOnlyList<Scalar> values, Meaning meaning, bool isAlternative)
    {
        // "intel i7" describes one value twice, while "sony lg" names two.
        if (!isAlternative && _values.Count > 0 && NarrowedBy(values, LongerOf(meaning)) is { Count: > 0 } both)
        {
            _values = both;
            _longer = [];
            return true;
        }

        if (!HasRoomFor(values) || (!isAlternative && _values.Count > 0 && meaning.Certainty < _certainty))
        {
            return false;
        }

        _longer = _values.Count == 0 ? LongerOf(meaning) : [];
        _values.AddRange(values);
        return true;
    }

    private List<Scalar> NarrowedBy(IReadOnlyList<Scalar> values, IReadOnlyList<Scalar> longer) =>
        _values.Intersect(values).ToList() is { Count: > 0 } both
            ? both
            : [.. _values.Concat(_longer).Intersect(values.Concat(longer))];

    /// <summary>"No peanut" rules out "roasted peanuts" too, but not "peanut-free".</summary>
    private bool TryExclude(List<Scalar> values)
    {
        values.RemoveAll(value => Cues.DeniesSomething(value.ToString(), Analyzer.English));
        var fits = values.Count > 0 && HasRoomFor(values);
        _values.AddRange(fits ? values : []);
        return fits;
    }

    private bool TryBound(Scalar? min, Scalar? max)
    {
        var fits = _values.Count == 0
            && (min is null || _min is null)
            && (max is null || _max is null)
            && !((min ?? _min)?.Number > (max ?? _max)?.Number);
        if (fits)
        {
            _min ??= min;
            _max ??= max;
        }

        return fits;
    }
}
