using System.Diagnostics;
using System.Text.Json;
using RewriteService.Benchmarks.Workloads;
using RewriteService.Core;
using RewriteService.TestSupport;

namespace RewriteService.Benchmarks.Live;

/// <summary>A folder that 'generate --ids' wrote: its rows, its queries, changes to it, and services on it.</summary>
internal sealed class LiveWorkload : IDisposable
{
    private readonly TemporaryFolder _scratch = new();
    private readonly Dictionary<string, string> _snapshots = [];
    private readonly string _program;
    private readonly string _folder;
    private readonly string[] _lines;

    public LiveWorkload(string program, string folder)
    {
        _program = program;
        _folder = folder;
        var lines = File.ReadAllLines(Path.Combine(folder, GeneratedFiles.Catalog));
        Columns = lines[0].Split(',');
        _lines = lines[1..];
        Id = Array.IndexOf(Columns, "sku") is >= 0 and var id ? id : throw new InputException("Generate with --ids.");
        Queries = File.ReadAllLines(Path.Combine(folder, "queries.jsonl"));
    }

    public string[] Columns { get; }

    /// <summary>Where the id is in a row.</summary>
    public int Id { get; }

    public int Items => _lines.Length;

    public string[] Queries { get; }

    public string[] Row(int item) => _lines[item].Split(',');

    /// <summary>An item with another's values, so that the catalog keeps its shape.</summary>
    public string[] Changed(int item, Random random)
    {
        var row = Row(random.Next(Items));
        row[Id] = Row(item)[Id];
        return row;
    }

    /// <summary>Changes to so many different items.</summary>
    public string[][] Batch(int size, Random random)
    {
        HashSet<int> items = [];
        while (items.Count < size)
        {
            items.Add(random.Next(Items));
        }

        return [.. items.Select(item => Changed(item, random))];
    }

    public string Json(IEnumerable<string[]> rows) =>
        JsonSerializer.Serialize(rows.Select(row => Columns.Zip(row).ToDictionary()));

    /// <param name="journal">By default, a new folder.</param>
    public RunningService Serve(string? journal = null) =>
        new(_program, SnapshotBy(_program), journal ?? _scratch.PathOf($"journal-{Guid.NewGuid():N}"));

    public RunningService ServeWithWritesOff(string? program = null) =>
        new(program ?? _program, SnapshotBy(program ?? _program), journal: null);

    public void Dispose() => _scratch.Dispose();

    private string SnapshotBy(string program)
    {
        if (!_snapshots.TryGetValue(program, out var path))
        {
            path = _snapshots[program] = _scratch.PathOf($"{_snapshots.Count}.stats");
            string[] arguments = [program, "build", _folder, "--out", path];
            using var build =
                Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
            build.StandardOutput.ReadToEnd();
            build.WaitForExit();
        }

        return path;
    }
}
