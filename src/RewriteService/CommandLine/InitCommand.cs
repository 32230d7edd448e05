using System.CommandLine;
using RewriteService.Catalogs;

namespace RewriteService.CommandLine;

internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> catalog = new("CATALOG") { Description = "A catalog file, or a table.json to fill in." };
        var command = new Command("init", "Print the inferred table.json, to edit.") { catalog };
        command.SetAction(parsed =>
        {
            var source = CatalogSource.Open(parsed.GetRequiredValue(catalog));
            terminal.Output.WriteLine(terminal.WithProgress(progress => source.ToTableJson(progress)).TrimEnd());
        });
        return command;
    }
}
