using System.Text;
using RewriteService.Catalogs;
using RewriteService.Catalogs.Files;
using RewriteService.Catalogs.Reading;
using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Snapshots;
using RewriteService.Core.Statistics;

namespace RewriteService.Benchmarks.Workloads;

/// <summary>Tables and the requests to put to them.</summary>
/// <param name="Source">Null for a snapshot.</param>
internal sealed record Workload(TableSet Tables, RewriteRequest[] Requests, CatalogSource? Source)
{
    public Query[] Queries { get; } = [.. Requests.Select(request => Tables.Resolve(request))];

    public static Workload Load(string tablePath, string queriesPath)
    {
        var isSnapshot = tablePath.EndsWith(Snapshot.Extension, StringComparison.OrdinalIgnoreCase);
        var source = isSnapshot ? null : CatalogSource.Open(tablePath);
        var tables = source?.Build().Tables ?? Snapshot.Load(tablePath);
        return new Workload(new TableSet(tables), [.. ReadRequests(queriesPath)], source);
    }

    /// <summary>The one table, and its rows.</summary>
    public (Table Table, IEnumerable<CatalogItem> Items) Catalog() =>
        this is { Source: { } source, Tables.Tables: [var table] }
            ? (table, source.ReadItems(table.Name))
            : throw new InputException("This benchmark needs the rows of one table: give a catalog or its table.json.");

    /// <summary>The same requests with their options changed.</summary>
    public Workload With(Func<RewriteOptions, RewriteOptions> change) =>
        new(Tables, [.. Requests.Select(request => request with { Options = change(request.Options) })], Source);

    /// <summary>The requests that need relaxing.</summary>
    public Workload FallingShort() => new(
        Tables, [.. Requests.Where((_, i) => Rewriter.Rewrite(Queries[i]).Status != RewriteStatus.Unchanged)], Source);

    public Workload Take(int count) => new(Tables, [.. Requests.Take(count)], Source);

    private static IEnumerable<RewriteRequest> ReadRequests(string path) =>
        path.EndsWith(".csv", StringComparison.Ordinal)
            ? LabelledTexts(path).Distinct().Select(text => new RewriteRequest { Text = text })
            : File.ReadLines(path).Select(line => line.Trim()).Where(line => line.Length > 0).Select(Read);

    private static IEnumerable<string> LabelledTexts(string path)
    {
        using var rows = new FileSource(path).Open(ReadContext.Silent);
        var query = new NamedColumn(rows, "query");
        NamedColumn.Require(rows, "A CSV file of queries has their texts in that column.", query);
        while (rows.Read())
        {
            yield return query.Field.ToString();
        }
    }

    private static RewriteRequest Read(string line)
    {
        if (!line.StartsWith('{'))
        {
            return new RewriteRequest { Text = line };
        }

        Faults faults = new();
        var request = RequestReader.Read(Encoding.UTF8.GetBytes(line), faults, ignoreUnknownFields: true);
        faults.ThrowIfAny();
        return request;
    }
}
