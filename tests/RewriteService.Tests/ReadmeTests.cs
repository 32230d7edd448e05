using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RewriteService.Tests.Support;

namespace RewriteService.Tests;

public sealed partial class ReadmeTests(Service service) : IClassFixture<Service>
{
    private static readonly string Readme = Path.Combine(Shell.RepositoryRoot, "README.md");

    [Fact]
    public async Task The_first_curl_gets_the_answer_that_is_shown()
    {
        var example = CurlAndAnswer().Match(await File.ReadAllTextAsync(Readme));

        var reply = await service.PostAsync("/rewrite", example.Groups["request"].Value);

        Assert.Equal(JsonNode.Parse(example.Groups["answer"].Value)!.ToJsonString(), reply.Json.ToJsonString());
    }

    [Fact]
    public void Every_link_between_pages_leads_to_a_file_and_a_heading()
    {
        var broken =
            from page in Directory.GetFiles(Path.Combine(Shell.RepositoryRoot, "docs"), "*.md").Append(Readme)
            from link in Link().Matches(File.ReadAllText(page))
            let target = link.Groups["file"].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups["file"].Value)
            where !Path.Exists(target) || (link.Groups["heading"].Success && !Anchors(target).Contains(link.Groups["heading"].Value))
            select $"{Path.GetFileName(page)}: {link.Value}";

        Assert.Empty(broken);
    }

    private static IEnumerable<string> Anchors(string page) => File.ReadLines(page)
        .Where(line => line.StartsWith('#'))
        .Select(line => NotInAnchors().Replace(line.TrimStart('#').Trim(), "").Replace(' ', '-').ToLowerInvariant());

    [GeneratedRegex(@"curl localhost:8080/rewrite -d '(?<request>[^']*)'\s*```\s*```json(?<answer>[^`]*)```")]
    private static partial Regex CurlAndAnswer();

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(#(?<heading>[\w-]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchors();
}
