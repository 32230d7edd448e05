using RewriteService.Core.Algorithms;
using RewriteService.Core.Schema;

namespace RewriteService.Core.Requests;

/// <summary>A request as its caller wrote it, before any table has been consulted.</summary>
public sealed record RewriteRequest
{
    public string? Table { get; init; }

    /// <summary>Attribute to condition, in the caller's order, which breaks ties in the paper's algorithms.</summary>
    public IReadOnlyList<KeyValuePair<string, Condition>> Query { get; init; } = [];

    public string? Text { get; init; }

    public IReadOnlyList<string> Keywords { get; init; } = [];

    public RewriteOptions Options { get; init; } = RewriteOptions.Default;

    /// <summary>Words that count, and are not parsed into conditions.</summary>
    internal string? Words { get; init; }

    public string? Dialect { get; init; }

    /// <summary>The first hit that a search returns, counting from 0.</summary>
    public int From { get; init; }

    /// <summary>How many hits a search returns; k if not given.</summary>
    public int? Size { get; init; }
}

public sealed record RewriteOptions
{
    public static RewriteOptions Default { get; } = new();

    /// <summary>The least number of results.</summary>
    public int K { get; init; } = 10;

    /// <summary>The paper's T: the most relaxed queries to evaluate.</summary>
    public int MaxSteps { get; init; } = 100;

    /// <summary>Null leaves the choice to the table.</summary>
    public Algorithm? Algorithm { get; init; }

    public double Epsilon { get; init; } = 0.1;

    public DependencyHandling Dependencies { get; init; }

    public Trigger Trigger { get; init; }

    public bool Trace { get; init; }

    public bool Suggest { get; init; }

    /// <summary>Null leaves the choice to the table.</summary>
    internal CountBy? CountBy { get; init; }

    /// <summary>The attributes to count the relaxed filter's items by.</summary>
    internal IReadOnlyList<string> Facets { get; init; } = [];

    /// <summary>The order of a search's hits, such as "price:desc".</summary>
    internal IReadOnlyList<string> Sort { get; init; } = [];
}

public enum DependencyHandling
{
    Keep,
    DropDeterminant,
    DropDependent,
}

public enum Trigger
{
    /// <summary>Relax below k matches.</summary>
    BelowK,

    /// <summary>Relax only when nothing matches.</summary>
    Empty,
}
