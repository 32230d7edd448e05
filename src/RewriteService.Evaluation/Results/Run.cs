using System.Text.Json.Serialization;
using RewriteService.Core.Requests;
using RewriteService.Evaluation.Planning;

namespace RewriteService.Evaluation.Results;

/// <summary>How a method did over the evaluated queries. Every share runs from 0 to 1.</summary>
public record Score
{
    /// <summary>The mean over the queries of the paper's Mean-Dist, with its penalty for a shortfall.</summary>
    public double MeanDist { get; init; }

    /// <summary>Null where the floor is zero.</summary>
    public double? TimesFloor { get; init; }

    public double ReachedK { get; init; }

    public double MatchedNothing { get; init; }

    public double MedianResults { get; init; }

    /// <summary>Relaxed queries evaluated; for drop and retry, further trips to the index.</summary>
    public double MeanSteps { get; init; }
}

/// <summary>One setting and its score.</summary>
public sealed record Run : Score
{
    internal Run(Setting setting, Score score)
        : base(score) => Setting = setting;

    public string Algorithm => Setting.Algorithm.Name;

    [JsonPropertyName("T")]
    public int T => Setting.T;

    public double Epsilon => Setting.Epsilon;

    public string Dependencies => RequestReader.NameOf(Setting.Dependencies);

    internal Setting Setting { get; }
}
