using System.Xml.Linq;
using RewriteService.Tests.Support;

namespace RewriteService.Tests;

/// <summary>Which project may use which, as docs/architecture.md has it.</summary>
public sealed class ArchitectureTests
{
    private const string Host = "RewriteService";
    private const string Core = "RewriteService.Core";

    private static readonly Dictionary<string, XDocument> Projects = Directory
        .GetDirectories(Path.Combine(Shell.RepositoryRoot, "src"))
        .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
        .ToDictionary(path => Path.GetFileNameWithoutExtension(path), path => XDocument.Load(path));

    [Fact]
    public void Only_the_host_uses_more_than_Core()
    {
        Assert.Equal(Projects.Keys.Where(name => name != Host).Order(), References(Host).Order());
        Assert.Empty(References(Core));
        Assert.All(Projects.Keys.Except([Host, Core]), project => Assert.Equal([Core], References(project)));
    }

    [Fact]
    public void Only_the_host_is_a_web_project() => Assert.Equal(
        [Host],
        Projects.Where(project =>
            project.Value.Root!.Attribute("Sdk")!.Value != "Microsoft.NET.Sdk" || project.Value.Descendants("FrameworkReference").Any())
            .Select(project => project.Key));

    [Fact]
    public void Core_uses_nothing_of_the_web_or_of_an_engine() => Assert.All(
        typeof(RewriteService.Core.Rewriter).Assembly.GetReferencedAssemblies(),
        assembly => Assert.Matches(@"^System\.(?!Net|Data)", assembly.Name));

    private static IEnumerable<string> References(string project) =>
        Projects[project].Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value));
}
