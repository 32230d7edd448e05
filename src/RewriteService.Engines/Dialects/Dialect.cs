using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Dialects;

/// <param name="Filter">Ready to send to the engine.</param>
/// <param name="Ranking">Puts the nearest first. Null if all are equally near, or the engine cannot express it.</param>
public sealed record Translation(JsonNode Filter, JsonNode? Ranking = null)
{
    /// <summary>The words, to send with the filter. Null if there are none, or a warning says why not.</summary>
    internal JsonNode? Match { get; init; }

    /// <summary>
    /// Makes the engine return one hit for each product. Null if items are counted, or a warning says why not.
    /// </summary>
    internal JsonNode? Grouping { get; init; }

    /// <summary>Where the engine may find or order items otherwise than the answer says, and why.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>Writes an answer in one engine's own language.</summary>
public abstract class Dialect
{
    /// <summary>The code of the fault for a filter that an engine's language or limits cannot carry safely.</summary>
    public const string InexpressibleCode = "inexpressible_filter";

    private protected Dialect(string name) => Name = name;

    public static IReadOnlyList<Dialect> All { get; } =
    [
        new ElasticDialect("elasticsearch"),
        new ElasticDialect("opensearch"),
        new SolrDialect(),
        new LuceneDialect(),
        new MeilisearchDialect(),
        new TypesenseDialect(),
        new AlgoliaDialect(),
        new ODataDialect(),
        new PostgresDialect(),
    ];

    public string Name { get; }

    /// <summary>Null if no dialect was asked for, or with a fault if there is none of that name.</summary>
    public static Dialect? Find(string? name, Faults faults) => name is null ? null : Named(name, faults);

    /// <exception cref="RequestException">The filter cannot be written safely in this dialect.</exception>
    public abstract Translation Translate(Answer answer);

    public override string ToString() => Name;

    internal static RequestException Inexpressible(string dialect, string what) =>
        new(InexpressibleCode, "dialect", $"{dialect} cannot express {what}");

    private protected RequestException Inexpressible(string what) => Inexpressible(Name, what);

    private static Dialect? Named(string name, Faults faults)
    {
        var dialect = All.FirstOrDefault(known => Names.Same(known.Name, name));
        if (dialect is null)
        {
            faults.Unknown(FaultCodes.InvalidValue, "dialect", "dialect", name, All.Select(known => known.Name));
        }

        return dialect;
    }
}
