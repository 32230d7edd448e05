using Npgsql;
using RewriteService.Benchmarks.Live;
using RewriteService.TestSupport;

namespace RewriteService.Benchmarks.Peers;

/// <summary>The same rows in PostgreSQL, which flushes each commit. Statements are prepared.</summary>
internal sealed class PostgresWrites : IDisposable
{
    private static readonly string[] Numbers = ["size", "price", "weight", "watts", "rating"];
    private static readonly string[] NoAttributes = ["category", "sku", "title"];

    private readonly PostgresServer _server = new();
    private readonly NpgsqlDataSource _source;
    private readonly string _upsert;

    public PostgresWrites(LiveWorkload workload, bool indexesAttributes)
    {
        var columns = workload.Columns;
        _source = NpgsqlDataSource.Create(_server.ConnectionString + ";Command Timeout=0;Max Auto Prepare=10");
        Execute($"CREATE TABLE items ({string.Join(", ", columns.Select(column => $"{column} {TypeOf(column)}"))})");
        Copy(workload);
        Execute("ALTER TABLE items ADD PRIMARY KEY (sku)");
        foreach (var attribute in indexesAttributes ? columns.Except(NoAttributes) : [])
        {
            Execute($"CREATE INDEX ON items ({attribute})");
        }

        Execute("VACUUM ANALYZE items");
        Execute("ALTER SYSTEM SET fsync = on");
        Execute("SELECT pg_reload_conf()");
        Execute("CHECKPOINT");

        var arrays = columns.Select((column, index) => $"${index + 1}::text[]::{TypeOf(column)}[]");
        var changes = columns.Where(column => column != "sku").Select(column => $"{column} = excluded.{column}");
        _upsert = $"INSERT INTO items SELECT * FROM unnest({string.Join(", ", arrays)}) "
            + $"ON CONFLICT (sku) DO UPDATE SET {string.Join(", ", changes)}";
    }

    public void SetPrice(string sku, double price) => Execute("UPDATE items SET price = $1 WHERE sku = $2", price, sku);

    public void Upsert(string[][] rows) =>
        Execute(_upsert, [.. rows[0].Select((_, column) => Array.ConvertAll(rows, row => row[column]))]);

    public void Dispose()
    {
        _source.Dispose();
        _server.Dispose();
    }

    private static string TypeOf(string column) => Numbers.Contains(column) ? "float8" : "text";

    private void Copy(LiveWorkload workload)
    {
        using var connection = _source.OpenConnection();
        using var copy = connection.BeginTextImport("COPY items FROM STDIN (FORMAT CSV)");
        for (var item = 0; item < workload.Items; item++)
        {
            copy.WriteLine(string.Join(',', workload.Row(item)));
        }
    }

    private void Execute(string statement, params object[] values)
    {
        using var command = _source.CreateCommand(statement);
        Array.ForEach(values, value => command.Parameters.Add(new NpgsqlParameter { Value = value }));
        command.ExecuteNonQuery();
    }
}
