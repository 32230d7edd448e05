using System.Xml.Linq;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Architecture;

/// <summary>Which project may use which, as docs/architecture.md has it.</summary>
public sealed class ArchitectureTests
{
    private const string Host = "RewriteService";
    private const string Core = "RewriteService.Core";
    private const string Languages = "RewriteService.Languages";

    private static readonly Dictionary<string, XDocument> Projects = Directory
        .GetDirectories(Path.Combine(Shell.RepositoryRoot, "src"))
        .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
        .ToDictionary(path => Path.GetFileNameWithoutExtension(path), path => XDocument.Load(path));

    [Fact]
    public void Only_the_host_uses_more_than_Core()
    {
        string[] libraries = [.. Projects.Keys.Except([Host, Languages]).Order()];

        Assert.Equal(libraries, References(Host).Except([Languages]).Order());
        Assert.All(libraries.Except([Core]), project => Assert.Equal([Core], References(project)));
        Assert.Empty(References(Core).Except([Languages]));
        Assert.Empty(Projects.Keys.Intersect([Languages]).SelectMany(References));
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
        assembly => Assert.Matches($@"^System\.(?!Net|Data)|^{Languages}$", assembly.Name));

    private static IEnumerable<string> References(string project) =>
        Projects[project].Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value));
}
