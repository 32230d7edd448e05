using RewriteService.Tests.Support;

namespace RewriteService.Tests.Rewriting;

public sealed class CaptionTests(Service service) : IClassFixture<Service>
{
    [Theory]
    [InlineData("""{"table": "stays", "k": 1, "text": "pool without sauna"}""", "Pool not Sauna")]
    [InlineData("""{"table": "stays", "k": 1, "query": {"type": "Houses > Cabins"}}""", "Cabins")]
    public async Task A_shopper_is_told_each_thing_once_and_by_its_short_name(string request, string text)
    {
        var reply = await service.PostAsync("/rewrite", request);

        Assert.Equal(text, (string?)reply.Json["text"]);
    }
}
