using System.Text.Json.Serialization;
using RewriteService.Core.Values;

namespace RewriteService.Core.Requests;

/// <summary>What is asked of one attribute: exactly one of <see cref="Values"/>, <see cref="Exclude"/> and a range.</summary>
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

    public bool IsRange => Values is null && Exclude is null;

    public static Condition Is(Scalar value) => new() { Values = [value] };

    public static Condition AnyOf(params IReadOnlyList<Scalar> values) => new() { Values = values, IsList = true };

    public static Condition NoneOf(params IReadOnlyList<Scalar> values) => new() { Exclude = values, IsList = true };

    public static Condition Between(Scalar? min, Scalar? max) => new() { Min = min, Max = max };
}
