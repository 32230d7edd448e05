using System.Text.Json.Nodes;
using RewriteService.Core.Answers;

namespace RewriteService.Engines.Dialects;

internal sealed class PostgresDialect() : Dialect(PostgresQuery.DialectName)
{
    public override Translation Translate(Answer answer)
    {
        var query = new PostgresQuery(answer);
        var parameters = query.Parameters.Select(parameter =>
            parameter.IsArray ? Json.Array(parameter.Values) : Json.Value(parameter.Values[0]));
        return new(new JsonObject
        {
            ["where"] = query.Where,
            ["orderBy"] = query.OrderBy,
            ["parameters"] = Json.Array(parameters),
        });
    }
}
