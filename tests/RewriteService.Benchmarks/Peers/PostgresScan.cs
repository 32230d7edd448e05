using Npgsql;
using NpgsqlTypes;
using RewriteService.Core;
using RewriteService.Core.Distances;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Evaluation.Recounting;
using RewriteService.TestSupport;

namespace RewriteService.Benchmarks.Peers;

/// <summary>
/// Asks PostgreSQL for the k nearest rows: ORDER BY distance LIMIT k, on a warm table over a kept connection.
/// </summary>
internal sealed class PostgresScan : IDisposable
{
    /// <summary>So many of the nearest places give a bound on how far the kth row can be.</summary>
    private const int PlacesForBound = 300;

    private readonly PostgresServer _server = new();
    private readonly NpgsqlConnection _connection;
    private readonly Table _table;
    private readonly TableAttribute? _place;

    public PostgresScan(Table table, IEnumerable<CatalogItem> items)
    {
        _table = table;
        _place = table.Attributes.SingleOrDefault(attribute => attribute.Definition.Type == AttributeType.Geo);
        _connection = new NpgsqlConnection(_server.ConnectionString + ";Command Timeout=0");
        _connection.Open();

        // So that no sort goes to disk, and no statement waits to be compiled.
        Execute("SET work_mem = '256MB'; SET maintenance_work_mem = '512MB'; SET jit = off");
        Execute($"CREATE UNLOGGED TABLE items ({string.Join(", ", Columns())})");
        using (var copy = _connection.BeginBinaryImport("COPY items FROM STDIN (FORMAT BINARY)"))
        {
            foreach (var item in items.SelectMany(item => Enumerable.Repeat(item, item.Count)))
            {
                copy.WriteRow([.. Cells(item)]);
            }

            copy.Complete();
        }

        if (table.Products is not null)
        {
            Execute("CREATE INDEX ON items (product)");
        }

        // The built-in point is two to four times as fast under GiST as the cube that earthdistance uses.
        if (_place is not null)
        {
            Execute("CREATE INDEX places ON items USING gist (place); CLUSTER items USING places");
        }

        Execute("VACUUM ANALYZE items");
    }

    /// <summary>
    /// Writes the distance, so that only running it is timed. A run returns the distances of its rows.
    /// </summary>
    public Func<List<double>> Prepare(Query query)
    {
        var distance = DistanceSql.CanWrite(query)
            ? DistanceSql.Of(query)
            : throw new InputException("PostgreSQL can be asked only for single, unlocked values and places.");
        return query.Terms.FirstOrDefault(term => term.Measure is PlaceMeasure) is { } place
            ? () => NearestAround(place, rows => Nearest(query, distance, rows))
            : () => Nearest(query, distance, "items");
    }

    public void Dispose()
    {
        _connection.Dispose();
        _server.Dispose();
    }

    /// <summary>
    /// The nearest places are not the nearest rows, since other conditions count too. But the best of them bound the
    /// radius in which those must lie, so two searches of the index give the true answer.
    /// </summary>
    private static List<double> NearestAround(Term place, Func<string, List<double>> nearestOf)
    {
        var measure = (PlaceMeasure)place.Measure;
        var (centre, askedKm) = measure.Asked;
        var around = $"SELECT * FROM items ORDER BY place <-> {Point(centre.Lat, centre.Lon)} LIMIT {PlacesForBound}";
        var bound = nearestOf($"({around}) around")[^1] / place.Share;
        return bound >= 1
            ? nearestOf("items")
            : nearestOf($"items WHERE place <@ {BoxAround(centre, askedKm + bound * measure.ScaleKm)}");
    }

    /// <summary>Over a pole or the date line it takes every longitude.</summary>
    private static string BoxAround(GeoPoint centre, double km)
    {
        var angle = (km + 0.001) / GeoPoint.EarthRadiusKm;
        var height = double.RadiansToDegrees(angle);
        var width = double.RadiansToDegrees(Math.Asin(Math.Sin(angle) / double.CosPi(centre.Lat / 180)));
        width = Math.Abs(centre.Lon) + width <= 180 && Math.Abs(centre.Lat) + height < 90 ? width : 360;
        var southWest = Point(centre.Lat - height, centre.Lon - width);
        var northEast = Point(centre.Lat + height, centre.Lon + width);
        return $"box({southWest}, {northEast})";
    }

    private static string Point(double lat, double lon) =>
        $"point({DistanceSql.Number(lon)}, {DistanceSql.Number(lat)})";

    private static object Cell(TableAttribute attribute, CatalogItem item) => item.Values[attribute.Index] switch
    {
        [] => DBNull.Value,
        [var value, ..] when attribute.IsNumeric => value.Number,
        [var value, ..] => attribute.Values[attribute.Values.Find(value)].ToString(),
    };

    private static object[] PlaceCells(IReadOnlyList<Scalar> held)
    {
        if (held.Count == 0)
        {
            return [DBNull.Value, DBNull.Value, DBNull.Value, DBNull.Value];
        }

        var point = GeoPoint.FromNumber(held[0].Number);
        var (x, y, z) = PlainPlace.Of(point);
        return [new NpgsqlPoint(point.Lon, point.Lat), x, y, z];
    }

    private IEnumerable<string> Columns() => _table.Attributes
        .Select(attribute => $"c{attribute.Index} {(attribute.IsNumeric ? "float8" : "text")}")
        .Concat(_table.Products is null ? [] : ["product text"])
        .Concat(_place is null ? [] : ["place point", "x float8", "y float8", "z float8"]);

    private IEnumerable<object> Cells(CatalogItem item) => _table.Attributes
        .Select(attribute => Cell(attribute, item))
        .Concat(_table.Products is null ? [] : [item.Product ?? item.Id!])
        .Concat(_place is null ? [] : PlaceCells(item.Values[_place.Index]));

    private List<double> Nearest(Query query, string distance, string rows)
    {
        var measured = query.CountsProducts
            ? $"SELECT DISTINCT ON (product) {distance} AS distance, * FROM {rows} ORDER BY product, distance"
            : $"SELECT {distance} AS distance, * FROM {rows}";
        var statement = $"SELECT * FROM ({measured}) measured ORDER BY distance LIMIT {query.Options.K}";
        using var command = new NpgsqlCommand(statement, _connection);
        using var reader = command.ExecuteReader();
        List<double> distances = [];
        while (reader.Read())
        {
            distances.Add(reader.GetDouble(0));
        }

        return distances;
    }

    private void Execute(string statement)
    {
        using var command = new NpgsqlCommand(statement, _connection);
        command.ExecuteNonQuery();
    }
}
