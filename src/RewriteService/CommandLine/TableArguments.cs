using System.CommandLine;
using RewriteService.Core;
using RewriteService.Core.Values;
using RewriteService.Tables;

namespace RewriteService.CommandLine;

/// <summary>How a command is told which tables to work on.</summary>
internal static class TableArguments
{
    public static Argument<string> Path() => new("PATH") { Description = "A catalog, a table.json, a snapshot or a folder." };

    public static Option<string> Table() => new("--table") { Description = "One table, where there are several." };

    /// <summary>The tables at a path, or only the one that is named.</summary>
    public static IReadOnlyList<LoadedTable> Load(Terminal terminal, string path, string? name, CancellationToken cancellation)
    {
        List<string> warnings = [];
        var tables = terminal.WithProgress(progress => TableLoader.Load(path, warnings.Add, progress, cancellation));
        warnings.ForEach(terminal.Warn);
        if (name is null)
        {
            return tables;
        }

        var names = tables.Select(loaded => loaded.Table.Name).ToList();
        return tables.FirstOrDefault(loaded => Names.Same(loaded.Table.Name, name)) is { } named
            ? [named]
            : throw new InputException($"{path} has no table '{name}'.{Names.DidYouMean(name, names)} It has: {string.Join(", ", names)}.");
    }
}
