using System.Text.Encodings.Web;
using System.Text.Json.Nodes;

namespace RewriteService.Tests.Release;

/// <summary>The comparison itself, on released answers that are then changed.</summary>
public sealed class PromiseTests
{
    private const string Structured = "\"dialect\":\"typesense\"";
    private const string Counts = "\"count\":39,\"estimate\":20.736887261563,\"meanDistance\":0.17";
    private const string Text = "50 inch samsung led tv";
    private const string Search = "\"from\":2";

    [Theory]
    [InlineData(Structured, "\"count\":39", "\"count\":40", "$.count")]
    [InlineData(Structured, "\"meanDistance\":0.17", "\"meanDistance\":0.18", "$.meanDistance")]
    [InlineData(Structured, "\"Mini-LED\",\"QLED\"]", "\"Mini-LED\"]", "$.attributes[1].values")]
    [InlineData(Structured, "\"attributes\":[", "\"attributes\":[{\"name\":\"year\",\"min\":2025},", "$.attributes")]
    [InlineData(Structured, "price:[300..749.99]", "price:[300..700]", "$.filter")]
    [InlineData(Structured, Counts, "\"count\":9,\"estimate\":1,\"meanDistance\":0.1", "$.count")]
    [InlineData(Text, "\"requested\":\"Samsung\"", "\"requested\":\"Sony\"", "$.attributes[brand].requested")]
    [InlineData(Text, "\"status\":\"relaxed\"", "\"status\":\"short\"", "$.count")]
    [InlineData(Text, "\"words\":", "\"phrase\":", "$.parsed")]
    [InlineData(Search, "\"title\":", "\"name\":", "$.hits[0].item.title")]
    [InlineData("barnd", "\"code\":\"unknown_field\"", "\"code\":\"unknown\"", "$.code")]
    [InlineData("GET /tables/tv", "\"name\":\"model\"", "\"name\":\"code\"", "$.attributes[model]")]
    public void A_loss_is_found(string request, string released, string later, string path) =>
        Assert.Contains(
            LossesAfter(request, released, later), loss => loss.StartsWith(path + ":", StringComparison.Ordinal));

    [Theory]
    [InlineData(Structured, "\"count\":39", "\"position\":7,\"count\":39")]
    [InlineData(Structured, "\"snapshot\":\"21", "\"snapshot\":\"99")]
    [InlineData(Structured, "price:[300..749.99]", "price:>=300 && price:<=749.99")]
    [InlineData(Structured, Counts, "\"count\":30,\"estimate\":1,\"meanDistance\":0.1")]
    [InlineData(Text, "\"count\":14", "\"count\":12")]
    public void A_gain_is_allowed(string request, string released, string later) =>
        Assert.Empty(LossesAfter(request, released, later));

    [Fact]
    public void No_field_of_any_answer_can_go_unnoticed()
    {
        foreach (var exchange in Exchange.Released)
        {
            foreach (var (name, _) in exchange.Body as JsonObject ?? [])
            {
                var later = exchange.Body!.DeepClone().AsObject();
                later.Remove(name);
                Assert.True(
                    Promise.Losses(exchange.Sent, exchange.Body, later).Count > 0, $"{exchange.Request}: {name}");
            }
        }
    }

    private static IReadOnlyList<string> LossesAfter(string request, string released, string later)
    {
        var exchange = Exchange.Released.First(exchange => exchange.Request.Contains(request));
        var body = exchange.Body!.ToJsonString(new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        Assert.Contains(released, body);
        return Promise.Losses(exchange.Sent, exchange.Body, JsonNode.Parse(body.Replace(released, later)));
    }
}
