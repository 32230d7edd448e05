using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Reading;

/// <summary>Joins what several mentions ask of one attribute into the one condition that a query can hold.</summary>
internal sealed class ConditionDraft(TableAttribute attribute)
{
    private readonly List<Scalar> _unwanted = [];
    private List<Scalar> _wanted = [];
    private IReadOnlyList<Scalar> _longer = [];
    private Scalar? _min;
    private Scalar? _max;
    private Certainty _certainty;

    public TableAttribute Attribute => attribute;

    public List<Mention> Mentions { get; } = [];

    private bool IsRange => _min is not null || _max is not null;

    /// <summary>False, and nothing changes, if the mention does not go with those before it. Add the surest first.</summary>
    public bool TryAdd(Mention mention, Meaning meaning)
    {
        var isAdded = meaning.Condition switch
        {
            { Values: [{ Kind: ScalarKind.Boolean }] } => TryWant([!mention.IsNegated], meaning, isAlternative: true),
            { Values: { } values } when mention.IsNegated => TryExclude(values),
            { Values: { } values } => TryWant(values, meaning, mention.IsAlternative),
            var range when mention.IsNegated => (range.Min is null || range.Max is null) && TryBound(range.Max, range.Min),
            var range => TryBound(range.Min, range.Max),
        };
        if (isAdded)
        {
            _certainty = Mentions.Count == 0 ? meaning.Certainty : _certainty;
            Mentions.Add(mention);
        }

        return isAdded;
    }

    public Condition ToCondition() => IsRange ? Condition.Between(_min, _max) : _wanted.Except(_unwanted).ToArray() switch
    {
        [] => Condition.NoneOf([.. _unwanted.Distinct()]),
        [var only] => Condition.Is(only),
        var several => Condition.AnyOf(several),
    };

    private bool HasRoomFor(IReadOnlyList<Scalar> values) =>
        !IsRange && _wanted.Count + _unwanted.Count + values.Count <= Limits.MaxValuesPerCondition;

    private bool TryWant(IReadOnlyList<Scalar> values, Meaning meaning, bool isAlternative)
    {
        // "intel i7" describes one value twice, while "sony lg" names two.
        if (!isAlternative && _wanted.Count > 0 && NarrowedBy(values, meaning.Longer) is { Count: > 0 } both)
        {
            (_wanted, _longer) = (both, []);
            return true;
        }

        if (!HasRoomFor(values) || (!isAlternative && _wanted.Count > 0 && meaning.Certainty < _certainty))
        {
            return false;
        }

        _longer = _wanted.Count == 0 ? meaning.Longer : [];
        _wanted.AddRange(values);
        return true;
    }

    private List<Scalar> NarrowedBy(IReadOnlyList<Scalar> values, IReadOnlyList<Scalar> longer) =>
        _wanted.Intersect(values).ToList() is { Count: > 0 } both ? both : [.. _wanted.Concat(_longer).Intersect(values.Concat(longer))];

    private bool TryExclude(IReadOnlyList<Scalar> values)
    {
        var hasRoom = HasRoomFor(values);
        _unwanted.AddRange(hasRoom ? values : []);
        return hasRoom;
    }

    private bool TryBound(Scalar? min, Scalar? max)
    {
        var fits = _wanted.Count + _unwanted.Count == 0
            && (min is null || _min is null)
            && (max is null || _max is null)
            && !((min ?? _min)?.Number > (max ?? _max)?.Number);
        (_min, _max) = fits ? (min ?? _min, max ?? _max) : (_min, _max);
        return fits;
    }
}
