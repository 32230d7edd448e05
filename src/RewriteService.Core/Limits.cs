namespace RewriteService.Core;

/// <summary>The bounds on a request, which in turn bound its time and memory.</summary>
public static class Limits
{
    public const int MaxBodyBytes = 256 * 1024;
    public const int MaxAttributes = 32;
    public const int MaxValuesPerCondition = 1000;
    public const int MaxTextLength = 1000;
    internal const int MaxWords = 64;
    internal const int MaxFacets = 20;
    internal const int MaxFacetValues = 100;
    internal const int MaxSortKeys = 8;
    public const int MaxK = 10_000;
    public const int MaxSteps = 10_000;
    public const double MinEpsilon = 0.001;
    public const double MinWeight = 0.001;
    public const double MaxWeight = 1000;
    public const string WeightRange = "a number from 0.001 to 1000";

    /// <summary>
    /// Large enough for any catalog, and small enough that no difference or ratio of two numbers overflows.
    /// </summary>
    public const double MaxMagnitude = 1e100;

    /// <summary>The deepest hit that a search can page to, which is also where Elasticsearch stops.</summary>
    public const int MaxSearchWindow = 10_000;
    public const int MaxPageSize = 1000;
}
