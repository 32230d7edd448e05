using System.Text.Json.Nodes;
using Npgsql;
using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Values;
using RewriteService.Engines.Dialects;
using static RewriteService.Engines.Dialects.PostgresProducts;
using static RewriteService.Engines.Dialects.PostgresValues;

namespace RewriteService.Engines.Backends.Postgres;

/// <summary>
/// Searches a table or a view with the postgresql dialect's own SQL. One statement returns the total and the page.
/// </summary>
internal sealed class PostgresBackend(BackendSettings settings) : IBackend
{
    private readonly NpgsqlDataSource _source = settings.ApiKey is null
        ? new NpgsqlDataSourceBuilder(PostgresConnection.Parse(settings).ConnectionString) { Name = "search" }
            .ConfigureTypeLoading(types => types.EnableTypeLoading(false))
            .Build()
        : throw new InputException("ApiKey is for Elasticsearch. PostgreSQL takes a Password.");

    /// <summary>
    /// Npgsql cancels by opening a second connection and blocking on it, which for a hung server takes long. So that
    /// happens on a thread of its own, and the caller waits for none of it. The size of the connection pool bounds
    /// these threads.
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
        var idField = settings.IdField ?? answer.Query.Table.Definition.IdColumn;
        try
        {
            await using var command = Command(answer, page, idField);
            await using var reader = await command.ExecuteReaderAsync(cancellation);
            await reader.ReadAsync(cancellation);
            var product = ProductColumn(answer.Query, settings.ProductField);
            RemoteItem[] items = [.. reader.GetFieldValue<string[]>(1).Select(hit => ItemOf(hit, idField, product))];
            return new SearchResult(reader.GetInt64(0), RemoteItem.HitsOf(answer.Query, items));
        }
        catch (PostgresException refusal)
        {
            throw new BackendException(Explain(refusal), refusal);
        }
        catch (Exception fault)
            when (fault is NpgsqlException or System.Net.Sockets.SocketException or TimeoutException)
        {
            throw new BackendException("PostgreSQL could not be reached.", fault);
        }
    }

    private static RemoteItem ItemOf(string hit, string? idField, string? productField)
    {
        var rowAndVariants = JsonNode.Parse(hit)!;
        var row = rowAndVariants[0]!.AsObject();
        return new RemoteItem(TextOf(idField), name => row[name], row)
        {
            Product = TextOf(productField),
            Variants = (int?)rowAndVariants[1],
        };

        string? TextOf(string? field) => field is not null && $"{row[field]}" is { Length: > 0 } text ? text : null;
    }

    private NpgsqlCommand Command(Answer answer, Page page, string? idField)
    {
        var query = new PostgresQuery(answer, idField);
        SqlPart[] parts = query.Match is { } match ? [query.Filter, match] : [query.Filter];
        var command = _source.CreateCommand();
        foreach (var parameter in parts.SelectMany(part => part.Parameters))
        {
            var values = Unboxed(parameter.Values);
            Add(command, parameter.IsArray ? values : values.GetValue(0)!);
        }

        var relation = settings.Index is { } index
            ? string.Join('.', index.Split('.', 2).Select(Identifier))
            : Identifier(answer.Query.Table.Name);

        // Rows with the same text are alike in every column, so it does not matter which of them comes first.
        var lastKey = idField is null ? "ROW(item.*)::text" : $"item.{Identifier(idField)}";
        var sort = new PostgresSort(answer.Query.Table, parts[^1].Distance, value => Add(command, value));
        string[] keys =
        [
            .. answer.Query.Sort.DefaultIfEmpty(new SortKey(null)).Select(sort.Of),
            .. query.Filter.Ties,
            .. KeywordRank(command, answer.Query),
        ];
        var order = string.Join(", ", [.. keys, .. parts[^1].Ties.Except(keys), lastKey]);
        var window = $"LIMIT {Add(command, page.Size)} OFFSET {Add(command, page.From)}";
        var key = ProductKey(answer.Query, settings.ProductField);

        // Words are dear to test, so that is done once for the count and the page.
        command.CommandText = $"""
            WITH matching AS {(query.Match is null ? "NOT MATERIALIZED" : "MATERIALIZED")} (
              SELECT * FROM {relation} WHERE {string.Join(" AND ", parts.Select(part => part.Where))})
            {(key is null ? Items(order, window) : Products(key, order, window))}
            """;
        return command;
    }

    private static string Items(string order, string window) => $"""
        SELECT (SELECT count(*) FROM matching), ARRAY(
          SELECT json_build_array(to_json(hit.*), NULL)::text
          FROM (SELECT item.* FROM matching AS item ORDER BY {order} {window}) AS hit)
        """;

    /// <summary>Each product stands where the first of its variants would.</summary>
    private static string Products(string key, string order, string window) => $"""
        , products AS (
          SELECT DISTINCT ON (product) whole, place, count(*) OVER (PARTITION BY product) AS variants
          FROM (SELECT COALESCE(item.*) AS whole, {key} AS product, row_number() OVER (ORDER BY {order}) AS place
                FROM matching AS item) AS ranked
          ORDER BY product, place)
        SELECT (SELECT count(*) FROM products), ARRAY(
          SELECT json_build_array(to_json(whole), variants)::text
          FROM (SELECT * FROM products ORDER BY place {window}) AS hit)
        """;

    private string[] KeywordRank(NpgsqlCommand command, Query query)
    {
        string[] words =
            [.. RemoteBackends.Keywords(query).Select(
                word => $"plainto_tsquery('simple', {Add(command, word.Replace('\0', ' '))})")];
        var text = settings.KeywordFields.Count == 0
            ? "to_jsonb(item.*)"
            : $"concat_ws(' ', {string.Join(", ", settings.KeywordFields.Select(Identifier))})";
        return words.Length == 0 ? [] : [$"ts_rank(to_tsvector('simple', {text}), {string.Join(" || ", words)}) DESC"];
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

    /// <summary>
    /// Only a fault in the statement is quoted. Others, such as a failed login, name users and hosts.
    /// </summary>
    private static string Explain(PostgresException refusal) => refusal.SqlState switch
    {
        PostgresErrorCodes.UndefinedTable =>
            $"PostgreSQL says: {refusal.MessageText}. Set Index to the name of the table or view.",
        PostgresErrorCodes.UndefinedColumn =>
            $"PostgreSQL says: {refusal.MessageText}. Check each \"field\" in table.json, and the settings IdField, "
            + "ProductField and KeywordFields.",
        PostgresErrorCodes.UndefinedFunction or PostgresErrorCodes.CannotCoerce
            or PostgresErrorCodes.InvalidTextRepresentation =>
            $"PostgreSQL says: {refusal.MessageText}. "
            + "Check each attribute's \"fieldType\", and that lists are array columns.",
        _ => $"PostgreSQL refused the search with SQLSTATE {refusal.SqlState}.",
    };
}
