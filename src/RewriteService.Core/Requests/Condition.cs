using System.Text.Json.Serialization;
using RewriteService.Core.Values;

namespace RewriteService.Core.Requests;

/// <summary>What is asked of one attribute: <see cref="Values"/> or a range, or <see cref="Exclude"/>, or one of each.</summary>
[JsonConverter(typeof(ConditionJsonConverter))]
public sealed record Condition
{
    /// <summary>Any of these.</summary>
    public IReadOnlyList<Scalar>? Values { get; init; }

    /// <summary>None of these. An exclusion is never relaxed.</summary>
    public IReadOnlyList<Scalar>? Exclude { get; init; }

    public Scalar? Min { get; init; }

    public Scalar? Max { get; init; }

    public double? Weight { get; init; }

    public bool? Locked { get; init; }

    public double? MaxDistance { get; init; }

    /// <summary>Whether the values were written as an array. With <see cref="IsObject"/>, it lets an answer echo the form.</summary>
    public bool IsList { get; init; }

    public bool IsObject { get; init; }

    public bool IsRange => Values is null && Exclude is null && All is null && Near is null;

    /// <summary>Each of these, in place of <see cref="Values"/>.</summary>
    internal IReadOnlyList<Scalar>? All { get; init; }

    /// <summary>The centre of a circle, in place of <see cref="Values"/>.</summary>
    internal GeoPoint? Near { get; init; }

    /// <summary>The radius, and the most that it may grow to: a number of km, or text with a unit.</summary>
    internal Scalar? Within { get; init; }

    internal Scalar? MaxWithin { get; init; }

    /// <summary>Whether an item that lacks the attribute meets it too.</summary>
    internal bool OrMissing { get; init; }

    /// <summary>How much of the attribute's weight falls to this condition.</summary>
    internal double PartOfWeight { get; init; } = 1;

    /// <summary>Whether it is several conditions in one.</summary>
    internal bool IsCompound =>
        All is not null || (Exclude is not null && (Values is not null || (Min ?? Max) is not null || Near is not null));

    public static Condition Is(Scalar value) => new() { Values = [value] };

    public static Condition AnyOf(params IReadOnlyList<Scalar> values) => new() { Values = values, IsList = true };

    public static Condition NoneOf(params IReadOnlyList<Scalar> values) => new() { Exclude = values, IsList = true };

    public static Condition Between(Scalar? min, Scalar? max) => new() { Min = min, Max = max };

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
