using System.Net;
using System.Text.Json.Nodes;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Tables;

public sealed class TableRoutesTests(Service service) : IClassFixture<Service>
{
    [Fact]
    public async Task The_samples_are_listed()
    {
        var tables = (await service.GetAsync("/tables")).Json.AsArray();

        Assert.Equal(
            ["clothing", "headphones", "laptops", "stays", "televisions", "tv"],
            tables.Select(table => (string?)table!["name"]));
        Assert.Equal(10, (int?)tables[^1]!["items"]);
    }

    [Fact]
    public async Task A_table_is_described_as_inspect_describes_it()
    {
        var served = (await service.GetAsync("/tables/TV")).Json;
        var inspected = JsonNode.Parse((await Shell.RunAsync("inspect", Shell.PaperSample, "--json")).Output)!;

        var diagonal = served["attributes"]![3]!;
        Assert.Equal(
            ("numeric", 5, 0, 32, 55, "in"),
            ((string?)diagonal["type"], (int?)diagonal["distinct"], (int?)diagonal["missing"],
                (int?)diagonal["min"], (int?)diagonal["max"],
                (string?)diagonal["unit"]));
        Assert.Equal("""{"value":"Samsung","count":5}""", served["attributes"]![0]!["commonest"]![0]!.ToJsonString());
        Assert.Equal(
            """{"determinant":"model","dependent":"brand","values":10,"coverage":1}""",
            served["dependencies"]![0]!.ToJsonString());
        served["builtAt"] = inspected["builtAt"]!.DeepClone();
        Assert.True(JsonNode.DeepEquals(served, inspected));
    }

    [Fact]
    public async Task Distances_come_nearest_first_without_the_value_itself() => Assert.Equal(
        """[{"value":52,"distance":0.1,"source":"listed"},{"value":46,"distance":0.3,"source":"listed"}]""",
        (await service.GetAsync("/tables/tv/distances?attribute=Diagonal&from=127cm&limit=2")).Body);

    [Theory]
    [InlineData("/tables/radios", HttpStatusCode.NotFound, "unknown_table")]
    [InlineData("/tables/tv/distances?attribute=bran&from=Sony", HttpStatusCode.BadRequest, "unknown_attribute")]
    [InlineData("/tables/tv/distances?attribute=brand", HttpStatusCode.BadRequest, "missing_field")]
    [InlineData("/tables/tv/distances?attribute=diagonal&from=big", HttpStatusCode.BadRequest, "invalid_value")]
    [InlineData("/tables/tv/distances?attribute=brand&from=Sony&limit=x", HttpStatusCode.BadRequest, "invalid_value")]
    public async Task A_bad_lookup_is_a_problem(string route, HttpStatusCode status, string code)
    {
        var reply = await service.GetAsync(route);

        Assert.Equal((status, code), (reply.Status, (string?)reply.Json["code"]));
    }
}
