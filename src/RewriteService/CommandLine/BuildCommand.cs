using System.CommandLine;
using RewriteService.Core;
using RewriteService.Core.Snapshots;

namespace RewriteService.CommandLine;

internal static class BuildCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> source = new("SOURCE") { Description = "A catalog file or a table.json." };
        Option<string> target = new("--out", "-o") { Description = "The snapshot to write.", Required = true, HelpName = "FILE.stats" };
        var command = new Command("build", "Turn a catalog into a snapshot.") { source, target };
        command.SetAction((parsed, cancellation) => Task.Run(
            () => Run(terminal, parsed.GetRequiredValue(source), parsed.GetRequiredValue(target), cancellation), cancellation));
        return command;
    }

    private static void Run(Terminal terminal, string source, string target, CancellationToken cancellation)
    {
        // This also keeps a slip of the hand from writing over the catalog.
        if (!target.EndsWith(Snapshot.Extension, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"Expected --out to name a file that ends in {Snapshot.Extension}, but got '{target}'.");
        }

        var tables = TableArguments.Load(terminal, source, name: null, cancellation);
        Snapshot.Save([.. tables.Select(loaded => loaded.Table)], target);
        foreach (var table in tables.Select(loaded => loaded.Table))
        {
            terminal.Print(
                $"{table.Name}: {Terminal.Number(table.Items)} items, {table.Attributes.Count} attributes, snapshot {table.SnapshotId}");
        }

        terminal.Print($"Wrote {target} ({Terminal.Number(new FileInfo(target).Length)} bytes).");
    }
}
