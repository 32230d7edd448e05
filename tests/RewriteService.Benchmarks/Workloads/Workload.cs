using System.Text;
using RewriteService.Catalogs;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Snapshots;

namespace RewriteService.Benchmarks.Workloads;

/// <summary>Tables and the requests to put to them.</summary>
/// <param name="Source">Null for a snapshot.</param>
internal sealed record Workload(TableSet Tables, RewriteRequest[] Requests, CatalogSource? Source)
{
    public Query[] Queries { get; } = [.. Requests.Select(request => Tables.Resolve(request))];

    public static Workload Load(string tablePath, string queriesPath)
    {
        var source = tablePath.EndsWith(Snapshot.Extension, StringComparison.OrdinalIgnoreCase) ? null : CatalogSource.Open(tablePath);
        var tables = source?.Build().Tables ?? Snapshot.Load(tablePath);
        return new Workload(
            new TableSet(tables), [.. File.ReadLines(queriesPath).Where(line => line.Trim().Length > 0).Select(Read)], source);
    }

    private static RewriteRequest Read(string line)
    {
        Faults faults = new();
        var request = RequestReader.Read(Encoding.UTF8.GetBytes(line), faults, ignoreUnknownFields: true);
        faults.ThrowIfAny();
        return request;
    }
}
