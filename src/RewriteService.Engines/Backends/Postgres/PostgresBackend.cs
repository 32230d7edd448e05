using System.Text.Json.Nodes;
using Npgsql;
using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Values;
using RewriteService.Engines.Dialects;
using static RewriteService.Engines.Dialects.PostgresQuery;

namespace RewriteService.Engines.Backends.Postgres;

/// <summary>Searches a table or a view with the postgresql dialect's own SQL. One statement returns the total and the page.</summary>
internal sealed class PostgresBackend(BackendSettings settings) : IBackend
{
    private readonly NpgsqlDataSource _source = settings.ApiKey is null
        ? new NpgsqlDataSourceBuilder(PostgresConnection.Parse(settings).ConnectionString) { Name = "search" }
            .ConfigureTypeLoading(types => types.EnableTypeLoading(false))
            .Build()
        : throw new InputException("ApiKey is for Elasticsearch. PostgreSQL takes a Password.");

    /// <summary>
    /// Npgsql cancels by opening a second connection and blocking on it, which for a hung server takes long. So that happens on
    /// a thread of its own, and the caller waits for none of it. The size of the connection pool bounds these threads.
    /// </summary>
    public async Task<SearchResult> SearchAsync(Answer answer, Page page, CancellationToken cancellation)
    {
        var stop = new CancellationTokenSource();
        try
        {
            return await QueryAsync(answer, page, stop.Token).WaitAsync(cancellation);
        }
        catch (OperationCanceledException)
        {
            new Thread(stop.Cancel) { IsBackground = true }.Start();
            throw;
        }
    }

    public void Dispose() => _source.Dispose();

    private async Task<SearchResult> QueryAsync(Answer answer, Page page, CancellationToken cancellation)
    {
        var table = answer.Query.Table;
        var idField = settings.IdField ?? table.Definition.IdColumn;
        try
        {
            await using var command = Command(answer, page, idField);
            await using var reader = await command.ExecuteReaderAsync(cancellation);
            await reader.ReadAsync(cancellation);
            var rows = reader.GetFieldValue<string[]>(1).Select(row => JsonNode.Parse(row)!.AsObject());
            return new SearchResult(reader.GetInt64(0), [.. rows.Select(row => Hit.Of(
                answer.Query,
                idField is null ? null : row[idField]?.ToString(),
                HeldValues.Of(table, row),
                HeldValues.Others(table, row)))]);
        }
        catch (PostgresException refusal)
        {
            throw new BackendException(Explain(refusal), refusal);
        }
        catch (Exception fault) when (fault is NpgsqlException or System.Net.Sockets.SocketException or TimeoutException)
        {
            throw new BackendException("PostgreSQL could not be reached.", fault);
        }
    }

    private NpgsqlCommand Command(Answer answer, Page page, string? idField)
    {
        var query = new PostgresQuery(answer, idField);
        var command = _source.CreateCommand();
        foreach (var parameter in query.Parameters)
        {
            Add(command, parameter.IsArray ? Unboxed(parameter.Values) : parameter.Values[0].Number);
        }

        var relation = settings.Index is { } index
            ? string.Join('.', index.Split('.', 2).Select(Identifier))
            : Identifier(answer.Query.Table.Name);
        var matches = $"FROM {relation} AS item WHERE {query.Where}";

        // Rows with the same text are alike in every column, so it does not matter which of them comes first.
        var lastKey = idField is null ? "ROW(item.*)::text" : $"item.{Identifier(idField)}";
        var order = $"{query.OrderBy}, {KeywordRank(command, answer.Query)}{lastKey}";
        command.CommandText = $"""
            SELECT (SELECT count(*) {matches}), ARRAY(
              SELECT to_json(hit.*)::text
              FROM (SELECT item.* {matches} ORDER BY {order} LIMIT {Add(command, page.Size)} OFFSET {Add(command, page.From)}) AS hit)
            """;
        return command;
    }

    private string KeywordRank(NpgsqlCommand command, Query query)
    {
        string[] words =
            [.. RemoteBackends.Keywords(query).Select(word => $"plainto_tsquery('simple', {Add(command, word.Replace('\0', ' '))})")];
        var text = settings.KeywordFields.Count == 0
            ? "to_jsonb(item.*)"
            : $"concat_ws(' ', {string.Join(", ", settings.KeywordFields.Select(Identifier))})";
        return words.Length == 0 ? "" : $"ts_rank(to_tsvector('simple', {text}), {string.Join(" || ", words)}) DESC, ";
    }

    private static string Add(NpgsqlCommand command, object value)
    {
        command.Parameters.Add(new NpgsqlParameter { Value = value });
        return $"${command.Parameters.Count}";
    }

    private static Array Unboxed(IReadOnlyList<Scalar> values) => values[0].Kind switch
    {
        ScalarKind.Number => values.Select(value => value.Number).ToArray(),
        ScalarKind.Boolean => values.Select(value => value.IsTrue).ToArray(),
        _ => values.Select(value => value.ToString()).ToArray(),
    };

    /// <summary>Only a fault in the statement is quoted. Others, such as a failed login, name users and hosts.</summary>
    private static string Explain(PostgresException refusal) => refusal.SqlState switch
    {
        PostgresErrorCodes.UndefinedTable => $"PostgreSQL says: {refusal.MessageText}. Set Index to the name of the table or view.",
        PostgresErrorCodes.UndefinedColumn =>
            $"PostgreSQL says: {refusal.MessageText}. Check the attributes' \"field\", and the settings IdField and KeywordFields.",
        PostgresErrorCodes.UndefinedFunction or PostgresErrorCodes.CannotCoerce or PostgresErrorCodes.InvalidTextRepresentation =>
            $"PostgreSQL says: {refusal.MessageText}. Check each attribute's \"fieldType\", and that lists are array columns.",
        _ => $"PostgreSQL refused the search with SQLSTATE {refusal.SqlState}.",
    };
}
