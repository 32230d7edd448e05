using RewriteService.SampleGenerator;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.SampleShop;

public sealed class SampleShopTests(Service service) : IClassFixture<Service>
{
    [Fact]
    public void The_committed_files_are_what_the_generator_writes()
    {
        var files = Shop.Files().ToList();

        Assert.Equal(9, files.Count);
        Assert.All(files, file => Assert.Equal(file.Text, File.ReadAllText(Path.Combine(Shell.RepositoryRoot, "samples", file.Path))));
    }

    [Fact]
    public async Task The_papers_query_has_no_exact_match_but_good_near_ones()
    {
        var reply = await service.PostAsync("/rewrite", """
            { "table": "televisions", "query": { "brand": "Samsung", "type": "LED", "diagonal": 50 } }
            """);

        Assert.Equal((0, "relaxed"), ((int)reply.Json["originalCount"]!, (string?)reply.Json["status"]));
        Assert.InRange((double)reply.Json["meanDistance"]!, 0.001, 0.1);
    }
}
