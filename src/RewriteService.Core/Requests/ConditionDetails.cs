using RewriteService.Core.Values;

namespace RewriteService.Core.Requests;

/// <summary>
/// The parts of a <see cref="Condition"/> that a plain value lacks, kept apart so that one of those is small.
/// </summary>
internal sealed record ConditionDetails
{
    public static ConditionDetails None { get; } = new();

    public IReadOnlyList<Scalar>? Exclude { get; set; }

    public IReadOnlyList<Scalar>? All { get; set; }

    public Scalar? Min { get; set; }

    public Scalar? Max { get; set; }

    public GeoPoint? Near { get; set; }

    public Scalar? Within { get; set; }

    public Scalar? MaxWithin { get; set; }

    public double? Weight { get; set; }

    public double? MaxDistance { get; set; }

    public double PartOfWeight { get; set; } = 1;
}
