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
            List<string> warnings = [];
            var json = terminal.WithProgress(progress => source.ToTableJson(progress, warnings.Add));
            warnings.ForEach(terminal.Warn);
            terminal.Output.WriteLine(json.TrimEnd());
        });
        return command;
    }
}
