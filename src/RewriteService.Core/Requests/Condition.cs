using System.Text.Json.Serialization;
using RewriteService.Core.Values;

namespace RewriteService.Core.Requests;

/// <summary>
/// What is asked of one attribute: <see cref="Values"/> or a range, or <see cref="Exclude"/>, or one of each.
/// </summary>
[JsonConverter(typeof(ConditionJsonConverter))]
public sealed record Condition
{
    private readonly ConditionDetails _details = ConditionDetails.None;

    public Condition()
    {
    }

    internal Condition(ConditionDetails details) => _details = details;

    /// <summary>Any of these.</summary>
    public IReadOnlyList<Scalar>? Values { get; init; }

    /// <summary>None of these. An exclusion is never relaxed.</summary>
    public IReadOnlyList<Scalar>? Exclude
    {
        get => _details.Exclude;
        init => _details = _details with { Exclude = value };
    }

    public Scalar? Min
    {
        get => _details.Min;
        init => _details = _details with { Min = value };
    }

    public Scalar? Max
    {
        get => _details.Max;
        init => _details = _details with { Max = value };
    }

    public double? Weight
    {
        get => _details.Weight;
        init => _details = _details with { Weight = value };
    }

    public bool? Locked { get; init; }

    public double? MaxDistance
    {
        get => _details.MaxDistance;
        init => _details = _details with { MaxDistance = value };
    }

    /// <summary>
    /// Whether the values were written as an array. With <see cref="IsObject"/>, it lets an answer echo the form.
    /// </summary>
    public bool IsList { get; init; }

    public bool IsObject { get; init; }

    public bool IsRange => Values is null && Exclude is null && All is null && Near is null;

    /// <summary>Each of these, in place of <see cref="Values"/>.</summary>
    internal IReadOnlyList<Scalar>? All
    {
        get => _details.All;
        init => _details = _details with { All = value };
    }

    /// <summary>The centre of a circle, in place of <see cref="Values"/>.</summary>
    internal GeoPoint? Near
    {
        get => _details.Near;
        init => _details = _details with { Near = value };
    }

    /// <summary>The radius, and the most that it may grow to: a number of km, or text with a unit.</summary>
    internal Scalar? Within
    {
        get => _details.Within;
        init => _details = _details with { Within = value };
    }

    internal Scalar? MaxWithin
    {
        get => _details.MaxWithin;
        init => _details = _details with { MaxWithin = value };
    }

    /// <summary>Whether an item that lacks the attribute meets it too.</summary>
    internal bool OrMissing { get; init; }

    /// <summary>How much of the attribute's weight falls to this condition.</summary>
    internal double PartOfWeight
    {
        get => _details.PartOfWeight;
        init => _details = _details with { PartOfWeight = value };
    }

    /// <summary>Whether it is several conditions in one.</summary>
    internal bool IsCompound =>
        All is not null
        || (Exclude is not null && (Values is not null || (Min ?? Max) is not null || Near is not null));

    public static Condition Is(Scalar value) => new() { Values = [value] };

    public static Condition AnyOf(params IReadOnlyList<Scalar> values) => new() { Values = values, IsList = true };

    public static Condition NoneOf(params IReadOnlyList<Scalar> values) => new() { Exclude = values, IsList = true };

    public static Condition Between(Scalar? min, Scalar? max) => new(new ConditionDetails { Min = min, Max = max });

    /// <summary>The plain conditions that must all hold. Those of <see cref="All"/> share the weight.</summary>
    internal IEnumerable<Condition> Parts()
    {
        var wanted = this with { Exclude = null, All = null };
        if (All is null)
        {
            yield return wanted;
        }

        foreach (var value in All ?? [])
        {
            yield return wanted with { Values = [value], IsList = false, PartOfWeight = 1.0 / All!.Count };
        }

        if (Exclude is not null)
        {
            yield return NoneOf(Exclude);
        }
    }
}
