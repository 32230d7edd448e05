using RewriteService.Tests.Support;

namespace RewriteService.Tests.Architecture;

/// <summary>Within a project, folders depend one way.</summary>
public sealed class FolderTests
{
    public static TheoryData<string> Projects =>
    [
        .. Directory.GetDirectories(Path.Combine(Shell.RepositoryRoot, "src"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .Select(path => Path.GetFileNameWithoutExtension(path)),
    ];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_two_folders_use_each_other_even_through_a_third(string project)
    {
        var cycles = string.Join('\n', new FolderGraph(project).OnCycles());

        Assert.True(cycles.Length == 0, cycles);
    }

    [Fact]
    public void A_use_is_seen_without_a_using_line_and_through_a_constant()
    {
        var graph = new FolderGraph("RewriteService");

        Assert.True(graph.Uses("Hosting", "JsonOutput.cs"));
        Assert.True(graph.Uses("OpenApi", "Telemetry"));
        Assert.False(graph.Uses("Telemetry", "OpenApi"));
    }

    [Fact]
    public void A_cycle_through_a_third_is_found()
    {
        (string, string)[] uses = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];

        Assert.Equal(
            ["a -> b: x", "b -> c: x", "c -> a: x"], FolderGraph.OnCycles(uses.ToDictionary(use => use, _ => "x")));
    }
}
