using System.CommandLine;
using RewriteService.Tables;

namespace RewriteService.CommandLine;

internal static class InspectCommand
{
    public static Command Create(Terminal terminal)
    {
        var (path, table) = (TableArguments.Path(), TableArguments.Table());
        Option<bool> json = new("--json") { Description = "Print what GET /tables/{table} returns; an array of them for several tables." };
        var command = new Command("inspect", "Show what was understood of a catalog, or what a snapshot holds.") { path, table, json };
        command.SetAction((parsed, cancellation) => Task.Run(
            () =>
            {
                var tables = TableArguments.Load(terminal, parsed.GetRequiredValue(path), parsed.GetValue(table), cancellation);
                TableDetails[] details = [.. tables.Select(loaded => new TableDetails(loaded.Table))];
                if (!parsed.GetValue(json))
                {
                    Array.ForEach(details, one => TableReport.Print(terminal, one));
                }
                else
                {
                    terminal.Output.WriteLine(details is [var only]
                        ? JsonOutput.Indented(only, TablesJson.Default.TableDetails)
                        : JsonOutput.Indented(details, TablesJson.Default.TableDetailsArray));
                }
            },
            cancellation));
        return command;
    }
}
