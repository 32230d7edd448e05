using System.Globalization;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Trails;

/// <summary>
/// Reads exports of the two indexes of OpenSearch's User Behavior Insights: bare documents, or hits with their _source.
/// </summary>
internal static class UbiFiles
{
    private const string ExpectedEvents = "Expected documents of the ubi_events index.";
    private const string ExpectedQueries = "Expected documents of the ubi_queries index.";
    private const int SecondsPerDay = 86_400;

    public static void Read(RowSource events, RowSource? queries, ReadContext context, TrailLog log)
    {
        var searches = queries is null ? null : ReadQueries(queries, context, log);
        using var rows = events.Open(context);
        var action = new NamedColumn(rows, Paths("action_name"));
        var item = new NamedColumn(rows, Paths("event_attributes.object.object_id"));
        var session = new NamedColumn(rows, Paths("session_id", "event_attributes.session_id"));
        var client = new NamedColumn(rows, Paths("client_id", "user_id"));
        var queryId = new NamedColumn(rows, Paths("query_id"));
        var text = new NamedColumn(rows, Paths("user_query"));
        Oddities oddities = new();
        var (times, weights) =
            (new TrailTimes(events, rows, context, Paths("timestamp")), new EventWeights(rows, oddities));
        while (rows.Read())
        {
            // Page loads, sorting and logins are events too.
            if (Blank.OrText(item.Field).IsEmpty || weights.Of(action.Field.Text) is not (> 0 and var weight))
            {
                continue;
            }

            var time = times.Read();
            if (Visit(session, client, queryId, time) is { } visit)
            {
                log.Add(visit, time, item.Field.Text, weight, SearchOfRow());
            }
            else
            {
                oddities.Add("visit", () => $"{rows.Place}: the event has no session_id, client_id or query_id, and "
                    + "was not used");
            }
        }

        NamedColumn.Require(rows, ExpectedEvents, action, item);
        oddities.Report(events.Name, context);

        int SearchOfRow()
        {
            var id = Blank.OrText(queryId.Field).ToString();
            if (searches?.TryGetValue(id, out var search) == true)
            {
                return search;
            }

            if (searches is not null && id.Length > 0 && text.Field.IsEmpty)
            {
                oddities.Add("query", () =>
                    $"{rows.Place}: {queries!.Name} has no query {Excerpt.Of(id)}, so the event counts without "
                        + "its search");
            }

            return log.Intern(Typed(text));
        }
    }

    private static Dictionary<string, int> ReadQueries(RowSource queries, ReadContext context, TrailLog log)
    {
        using var rows = queries.Open(context);
        var id = new NamedColumn(rows, Paths("query_id"));
        var text = new NamedColumn(rows, Paths("user_query"));
        var asText = new NamedColumn(rows, Paths("query_attributes"));
        var filters = new SearchColumns(rows, Paths("query_attributes"));
        Dictionary<string, int> searches = [];
        while (rows.Read())
        {
            var search = Typed(text);
            if (!asText.Field.IsEmpty)
            {
                search = Search.Parse(asText.Field.ToString()) with { Text = search?.Text ?? "" };
            }

            if (!id.Field.IsEmpty)
            {
                searches[id.Field.ToString()] = log.Intern(filters.AddTo(search));
            }
        }

        NamedColumn.Require(rows, ExpectedQueries, id);
        return searches;
    }

    private static Search? Typed(NamedColumn text) => text.Field.IsEmpty ? null : new Search(text.Field.ToString(), []);

    /// <summary>A client is a browser that may come back for months, so its visit is one day.</summary>
    private static string? Visit(NamedColumn session, NamedColumn client, NamedColumn queryId, double? time) =>
        Blank.OrText(session.Field) is { IsEmpty: false } sessionId ? $"session {sessionId}"
        : Blank.OrText(client.Field) is { IsEmpty: false } clientId
            ? string.Create(
                CultureInfo.InvariantCulture, $"client {clientId} {Math.Floor((time ?? 0) / SecondsPerDay)}")
        : Blank.OrText(queryId.Field) is { IsEmpty: false } query ? $"query {query}"
        : null;

    private static string[] Paths(params string[] fields) => [.. fields, .. fields.Select(field => $"_source.{field}")];
}
