using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.CommandLine;

public sealed class InspectCommandTests
{
    [Fact]
    public async Task Exported_distances_can_be_edited_and_fed_back()
    {
        using var folder = new TemporaryFolder();
        folder.Write("catalog.csv", "brand,price\nSony,900\nLG,800\nTCL,200\n");
        const string Settings = """
            "table": "tv", "catalog": "catalog.csv", "attributes": { "brand": { "type": "categorical" }, "price": { "type": "numeric" } }
            """;
        var (first, export) = (folder.Write("first.json", $"{{{Settings}}}"), folder.PathOf("d.csv"));

        var written = await Shell.RunAsync("inspect", first, "--distances", export);
        var edited = File.ReadAllText(export).Replace("Sony,TCL,0.9,", "Sony,TCL,0.85,");
        folder.Write("d.csv", edited);
        var second = folder.Write("table.json", $"{{\"distances\": \"d.csv\", {Settings}}}");
        var again = await Shell.RunAsync("inspect", second, "--distances", "-");

        Assert.Equal($"Wrote 6 distances to {export}.", written.Output.Trim());
        Assert.Contains("brand,Sony,TCL,0.85,listed,tv", again.Output);
        Assert.Equal((edited.Replace(",catalog,", ",listed,"), ""), (again.Output, again.Error));
    }

    [Fact]
    public async Task An_export_writes_over_nothing()
    {
        using var folder = new TemporaryFolder();
        var existing = folder.Write("distances.csv", "my edits");

        var shell = await Shell.RunAsync("inspect", Shell.PaperSample, "--distances", existing);

        Assert.Equal((1, "my edits"), (shell.ExitCode, File.ReadAllText(existing)));
        Assert.Contains("needs the name of a new file", shell.Error);
    }
}
