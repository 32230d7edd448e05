using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Dialects;

/// <param name="Filter">Ready to send to the engine.</param>
/// <param name="Ranking">Puts the nearest first. Null if all the matches are equally near, or the engine cannot express it.</param>
public sealed record Translation(JsonNode Filter, JsonNode? Ranking = null);

/// <summary>Writes an answer in one engine's own language.</summary>
public abstract class Dialect
{
    /// <summary>The code of the fault for a value or a field name that an engine's language cannot carry safely.</summary>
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

    private protected static string Group(string joiner, IEnumerable<string> parts) =>
        parts.ToArray() is var all && all is [var only] ? only : $"({string.Join(joiner, all)})";

    private protected RequestException Inexpressible(IndexField field, Scalar value, string why) => new(
        InexpressibleCode,
        "dialect",
        $"{Name} cannot express the value '{Faults.Shorten(value.ToString())}' of '{field.Attribute.Name}': {why}.");

    private protected RequestException Inexpressible(IndexField field, string why) => new(
        InexpressibleCode,
        "dialect",
        $"{Name} cannot express the field name '{Faults.Shorten(field.Name)}': {why}. Set \"field\" to the name in the index.");

    /// <summary>A ranking names values that the filter does not. One that cannot be written costs the ranking, not the answer.</summary>
    private protected static JsonNode? IfExpressible(Func<JsonNode?> ranking)
    {
        try
        {
            return ranking();
        }
        catch (RequestException)
        {
            return null;
        }
    }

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
