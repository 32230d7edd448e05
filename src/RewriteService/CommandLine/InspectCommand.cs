using System.CommandLine;
using System.Text;
using RewriteService.Catalogs.Distances.Listed;
using RewriteService.Core;
using RewriteService.Tables;

namespace RewriteService.CommandLine;

internal static class InspectCommand
{
    private const string StandardOutput = "-";

    public static Command Create(Terminal terminal)
    {
        var path = TableArguments.Path();
        var table = TableArguments.Table();
        Option<bool> json = new("--json")
        {
            Description = "Print what GET /tables/{table} returns; an array of them for several tables.",
        };
        Option<string> distances = new("--distances")
        {
            Description = "Write the stored distances to a new CSV file (- for standard output), "
                + "to edit and name in a table.json.",
            HelpName = "FILE.csv",
        };
        var command = new Command("inspect", "Show what was understood of a catalog, or what a snapshot holds.")
        {
            path, table, json, distances,
        };
        command.SetAction((parsed, cancellation) => Task.Run(
            () =>
            {
                var target = parsed.GetValue(distances);
                CheckTarget(target, parsed.GetValue(json));
                var tables =
                    TableArguments.Load(terminal, parsed.GetRequiredValue(path), parsed.GetValue(table), cancellation);
                if (target is null)
                {
                    Describe(terminal, tables, parsed.GetValue(json));
                }
                else
                {
                    Export(terminal, tables, target);
                }
            },
            cancellation));
        return command;
    }

    private static void Describe(Terminal terminal, IReadOnlyList<LoadedTable> tables, bool asJson)
    {
        TableDetails[] details = [.. tables.Select(loaded => new TableDetails(loaded.Table))];
        if (!asJson)
        {
            Array.ForEach(details, one => TableReport.Print(terminal, one));
            return;
        }

        terminal.Output.WriteLine(details is [var only]
            ? JsonOutput.Indented(only, TablesJson.Default.TableDetails)
            : JsonOutput.Indented(details, TablesJson.Default.TableDetailsArray));
    }

    /// <summary>Checked before a long build. A file that exists may be the catalog, or hold someone's edits.</summary>
    private static void CheckTarget(string? target, bool asJson)
    {
        if (target is not null && asJson)
        {
            throw new InputException("--distances writes CSV, so it does not go with --json.");
        }

        if (target is null or StandardOutput)
        {
            return;
        }

        if (string.IsNullOrWhiteSpace(target) || Path.Exists(target))
        {
            throw new InputException(
                $"--distances writes over nothing, so it needs the name of a new file, not '{target}'.");
        }

        if (Path.GetDirectoryName(Path.GetFullPath(target)) is { } folder && !Directory.Exists(folder))
        {
            throw new InputException($"Cannot write '{target}': there is no folder '{folder}'.");
        }
    }

    private static void Export(Terminal terminal, IReadOnlyList<LoadedTable> tables, string target)
    {
        var exported = tables.Select(loaded => loaded.Table);
        if (target == StandardOutput)
        {
            if (terminal.Output == Console.Out && !Console.IsOutputRedirected)
            {
                // On a screen, a catalog's control characters must not reach the terminal.
                using var text = new StringWriter();
                DistanceExport.Write(exported, text);
                Array.ForEach(text.ToString().TrimEnd('\n').Split('\n'), terminal.Print);
            }
            else
            {
                DistanceExport.Write(exported, terminal.Output);
            }

            return;
        }

        // Without the byte-order mark, Excel reads the file in the local code page.
        using var file = new StreamWriter(
            File.Open(target, FileMode.CreateNew), new UTF8Encoding(encoderShouldEmitUTF8Identifier: true));
        var pairs = DistanceExport.Write(exported, file);
        file.Flush();
        terminal.Print($"Wrote {Terminal.Number(pairs)} distances to {target}.");
    }
}
