using System.Text.Json.Nodes;
using RewriteService.Core.Answers;

namespace RewriteService.Engines.Dialects;

internal sealed class PostgresDialect() : Dialect(PostgresValues.DialectName)
{
    public override Translation Translate(Answer answer)
    {
        var query = new PostgresQuery(answer);
        List<string> warnings = [];
        if (!answer.Query.Table.Definition.IsNested)
        {
            warnings.AddRange(query.Clauses.WarningsOfFlatVariants(Name));
        }

        var key = PostgresProducts.ProductKey(answer.Query);
        JsonObject grouping = key is null ? [] : Json.Object("distinctOn", key);
        return new Translation(Written(query.Filter))
        {
            Match = query.Match is { } match ? Written(match) : null,
            Grouping = answer.Query.CountsProducts ? grouping : null,
            Warnings = warnings,
        };
    }

    private static JsonObject Written(SqlPart part) => new()
    {
        ["where"] = part.Where,
        ["orderBy"] = string.Join(", ", part.Ties.Prepend(part.Distance)),
        ["parameters"] = Json.Array(part.Parameters.Select(parameter =>
            parameter.IsArray ? Json.Array(parameter.Values) : Json.Value(parameter.Values[0]))),
    };
}
