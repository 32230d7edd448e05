using Npgsql;
using RewriteService.Core.Distances;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.TestSupport;

namespace RewriteService.Benchmarks.Peers;

/// <summary>Asks PostgreSQL for the k nearest rows: ORDER BY distance LIMIT k, on a warm table over a kept connection.</summary>
internal sealed class PostgresScan : IDisposable
{
    private readonly PostgresServer _server = new();
    private readonly NpgsqlConnection _connection;

    public PostgresScan(Table table, IEnumerable<CatalogItem> items)
    {
        _connection = new NpgsqlConnection(_server.ConnectionString);
        _connection.Open();
        var columns = table.Attributes.Select(attribute => $"c{attribute.Index} {(attribute.IsNumeric ? "float8" : "text")}");
        var hasProducts = table.Products is not null;
        Execute($"CREATE TABLE items ({string.Join(", ", hasProducts ? columns.Append("product text") : columns)})");
        using (var copy = _connection.BeginBinaryImport("COPY items FROM STDIN (FORMAT BINARY)"))
        {
            foreach (var item in items.SelectMany(item => Enumerable.Repeat(item, item.Count)))
            {
                var cells = table.Attributes.Select(attribute => Cell(attribute, item));
                copy.WriteRow([.. hasProducts ? cells.Append(item.Product ?? item.Id!) : cells]);
            }

            copy.Complete();
        }

        if (hasProducts)
        {
            Execute("CREATE INDEX ON items (product)");
        }

        // So that no sort goes to disk, and no statement waits to be compiled.
        Execute("SET work_mem = '256MB'; SET jit = off");
        Execute("VACUUM ANALYZE items");
    }

    /// <summary>Builds the statement, so that only running it is timed. A run returns the distances of its rows.</summary>
    public Func<List<double>> Prepare(Query query)
    {
        var command = _connection.CreateCommand();
        var distance = string.Join(" + ", query.Terms.Select(term => $"{Parameter(term.Share)} * {Distance(term)}"));
        var rows = query.CountsProducts
            ? $"SELECT DISTINCT ON (product) {distance} AS distance, * FROM items ORDER BY product, distance"
            : $"SELECT {distance} AS distance, * FROM items";
        command.CommandText = $"SELECT * FROM ({rows}) measured ORDER BY distance LIMIT {query.Options.K}";
        return () =>
        {
            using var reader = command.ExecuteReader();
            List<double> distances = [];
            while (reader.Read())
            {
                distances.Add(reader.GetDouble(0));
            }

            return distances;
        };

        string Parameter(object value)
        {
            command.Parameters.Add(new NpgsqlParameter { Value = value });
            return $"${command.Parameters.Count}";
        }

        string Distance(Term term)
        {
            var (column, wanted) = ($"c{term.Attribute.Index}", term.Values[0]);
            if (term.Measure is RelativeMeasure relative)
            {
                return $"least(1, abs({column} - {Parameter(wanted.Number)}) / {Parameter(relative.Divisor(wanted.Number))})";
            }

            var listed = (ListedMeasure)term.Measure;
            var cases =
                listed.NeighbourCodes.ToArray().Select(code => (Value: term.Attribute.Values[code], Distance: listed.Distance(code)))
                .Prepend((Value: wanted, Distance: 0))
                .Select(near => $"WHEN {Parameter(term.Attribute.IsNumeric ? near.Value.Number : near.Value.ToString())} "
                    + $"THEN {Parameter(near.Distance)}");
            return $"CASE {column} {string.Join(' ', cases)} ELSE 1 END";
        }
    }

    public void Dispose()
    {
        _connection.Dispose();
        _server.Dispose();
    }

    private static object Cell(TableAttribute attribute, CatalogItem item) =>
        item.Values[attribute.Index] is not [var value, ..] ? DBNull.Value
        : attribute.IsNumeric ? value.Number
        : attribute.Values[attribute.Values.Find(value)].ToString();

    private void Execute(string statement)
    {
        using var command = new NpgsqlCommand(statement, _connection);
        command.ExecuteNonQuery();
    }
}
