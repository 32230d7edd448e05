using System.Text.Json.Nodes;
using Npgsql;
using RewriteService.Catalogs.Files;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Core;
using RewriteService.Core.Schema;

namespace RewriteService.Catalogs.Databases;

/// <summary>
/// A PostgreSQL table, view or query, read in one read-only transaction. The server writes each row as JSON, so that arrays,
/// enums, domains and jsonb need no code here.
/// </summary>
internal sealed record PostgresLocation(SecretVariable Connection, string? Table, string? Query) : CatalogLocation
{
    private string Name => Table is null ? "The PostgreSQL query" : $"The PostgreSQL table {Table}";

    public static CatalogLocation Read(SettingsObject catalog)
    {
        var connection = SecretVariable.Read(catalog, "connectionVariable");
        var location = new PostgresLocation(connection!, catalog.Text("table"), catalog.Text("query"));
        if (connection is null)
        {
            catalog.Fault("connectionVariable", "is missing. It names the environment variable that holds the connection string.");
        }

        if (location.Table is null == location.Query is null)
        {
            catalog.Fault("table", "or \"query\" must be given, and not both.");
        }

        return location;
    }

    public override (RowSource Rows, string Name) Open(TableSettings settings, Func<string, InputFile> locate, ReadContext context)
    {
        var connectionSettings = PostgresAddress.Parse(Connection);
        try
        {
            using var connection = new NpgsqlConnection(connectionSettings.ConnectionString);
            connection.OpenAsync(context.Cancellation).GetAwaiter().GetResult();
            using (var begin = new NpgsqlCommand("START TRANSACTION READ ONLY", connection))
            {
                begin.ExecuteNonQuery();
            }

            var rows = Query is null ? QuotedTable(connection) : $"({Query.TrimEnd(';', ' ')}\n)";
            var spool = Spool.Of(Name, Fetch(connection, rows, context), Hints(connection, rows), context);
            return (spool, Table?.Split('.')[^1].Trim('"') ?? "catalog");
        }
        catch (Exception fault)
            when (fault is NpgsqlException or TimeoutException or System.Net.Sockets.SocketException or ArgumentException)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            throw new InputException($"{Name} cannot be read: {(fault as PostgresException)?.MessageText ?? fault.Message}");
        }
    }

    public override JsonNode ToJson(Func<string, string> rewritePath) =>
        new JsonObject { ["type"] = "postgresql", ["connectionVariable"] = Connection.Name, ["table"] = Table, ["query"] = Query };

    private static IEnumerable<(string, long?)> Fetch(NpgsqlConnection connection, string rows, ReadContext context)
    {
        using var command = new NpgsqlCommand($"SELECT to_json(item.*)::text FROM {rows} AS item", connection);
        using var stopping = context.Cancellation.Register(command.Cancel);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            yield return (reader.GetString(0), null);
        }
    }

    /// <summary>A filter must compare a text column with text and a number with a number, whatever its values look like.</summary>
    private static Dictionary<string, ColumnHint> Hints(NpgsqlConnection connection, string rows)
    {
        using var command = new NpgsqlCommand($"SELECT * FROM {rows} AS item LIMIT 0", connection);
        using var reader = command.ExecuteReader();
        Dictionary<string, ColumnHint> hints = [];
        for (var column = 0; column < reader.FieldCount; column++)
        {
            var hint = reader.GetDataTypeName(column).Split('(', '[')[0] switch
            {
                "text" or "character varying" or "character" or "citext" => new ColumnHint { FieldType = FieldType.Text },
                "smallint" or "integer" or "bigint" or "numeric" or "real" or "double precision" =>
                    new ColumnHint { FieldType = FieldType.Number },
                "bytea" or "tsvector" => new ColumnHint { LeaveOut = "not readable text" },
                _ => new ColumnHint(),
            };
            if (!hints.TryAdd(reader.GetName(column), hint))
            {
                throw new InputException(
                    $"The PostgreSQL query has two columns named {Excerpt.Of(reader.GetName(column))}. Rename one with AS.");
            }
        }

        return hints;
    }

    /// <summary>The server resolves and quotes the name, so that it can be nothing but a name.</summary>
    private string QuotedTable(NpgsqlConnection connection)
    {
        using var command = new NpgsqlCommand("SELECT $1::text::regclass::text", connection) { Parameters = { new() { Value = Table } } };
        return (string)command.ExecuteScalar()!;
    }
}
