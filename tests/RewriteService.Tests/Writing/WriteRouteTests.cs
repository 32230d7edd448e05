using System.Net;
using System.Text;
using RewriteService.Core.Snapshots;
using RewriteService.Tables;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Writing;

public sealed class WriteRouteTests
{
    private const string Kesk = """{"brand": "Kesk"}""";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Items_are_put_patched_and_deleted_in_the_spellings_of_the_catalog(bool isSnapshot)
    {
        using var shop = new LiveShop();
        if (isSnapshot)
        {
            var table = TableLoader.Load(shop.Path, _ => { }, null, default).Single().Table;
            Snapshot.Save([table], shop.Path = shop.Folder.PathOf("shop.stats"));
        }

        await using var service = shop.Serve();
        var client = service.Client;
        Assert.Null((await service.PostAsync("/rewrite", $$"""{"query": {{Kesk}}}""")).Json["position"]);

        var put = await client.WriteAsync("PUT", """
            {"sku": "B1", "title": "Waterproof panel", "brand": "Nuovo",
             "price": "$1,249.99", "size": "127 cm", "ports": "scart|usb"}
            {"sku": "A2", "brand": "Orava", "price": 310}
            """);
        Assert.Equal("""{"accepted":2,"position":1}""", put.ToJsonString());
        Assert.Equal(
            1, await client.CountAsync("""{"price": 1249.99, "size": {"min": 49.9, "max": 50.1}, "ports": "scart"}"""));
        Assert.Equal(1, await client.CountByAsync("\"text\": \"waterproof nuovo\""));
        Assert.Equal(1, await client.CountAsync("""{"ports": "hdmi", "brand": "Orava"}"""));

        await client.WriteAsync("PATCH", """[{"sku": "A1", "price": "$450", "size": null, "ports": []}]""");
        Assert.Equal(1, await client.CountByAsync("""
            "query": {"brand": "Kesk", "price": 450}, "words": "bright"
            """));
        Assert.Equal(0, await client.CountAsync("""{"brand": "Kesk", "size": {"min": 0}}"""));
        Assert.Equal(0, await client.CountAsync("""{"brand": "Kesk", "ports": "usb"}"""));

        await client.WriteAsync("DELETE", null, "/A3");
        await client.WriteAsync("POST", """["A4", "never there"]""", "/delete");
        var answer = (await service.PostAsync("/rewrite", """{"query": {"brand": "Orava"}}""")).Json;
        Assert.Equal((1, 4), ((int)answer["originalCount"]!, (int)answer["position"]!));
        Assert.Equal(3, (int)(await service.GetAsync("/tables/shop")).Json["items"]!);
    }

    [Fact]
    public async Task The_embedded_index_shows_a_write_at_once_and_after_a_restart()
    {
        using var shop = new LiveShop();
        await using (var service = shop.Serve())
        {
            await service.Client.WriteAsync(
                "PUT", """[{"sku": "x/1", "brand": "Kesk"}, {"sku": "x/2", "brand": "Kesk"}]""");
            await service.Client.WriteAsync("PATCH", """[{"sku": "A1", "link": "https://shop.example/new"}]""");
            await service.Client.WriteAsync("DELETE", null, "/A2");
            await service.Client.WriteAsync("DELETE", null, "/x%2F2");
            await CheckAsync(service);
        }

        await using var again = shop.Serve();
        await CheckAsync(again);

        static async Task CheckAsync(Service service)
        {
            var items = (await service.Client.FindAsync(Kesk)).ToDictionary(item => (string)item["id"]!);
            Assert.Equal(["A1", "x/1"], items.Keys.Order());
            Assert.Equal("https://shop.example/new", (string?)items["A1"]["link"]);
            Assert.Equal(2, await service.Client.CountAsync(Kesk));
        }
    }

    [Fact]
    public async Task A_table_describes_only_the_items_that_are_left_even_if_none_is()
    {
        using var shop = new LiveShop();
        await using var service = shop.Serve();

        await service.Client.WriteAsync("POST", """["A3", "A4"]""", "/delete");
        var price = (await service.GetAsync("/tables/shop")).Json["attributes"]![1]!;
        Assert.Equal((2, 299, 499.99), ((int)price["distinct"]!, (int)price["min"]!, (double)price["max"]!));

        await service.Client.WriteAsync("POST", """["A1", "A2"]""", "/delete");
        Assert.Equal(0, (int?)(await service.GetAsync("/tables/shop")).Json["items"]);
        Assert.Equal(0, await service.Client.CountAsync(Kesk));
    }

    [Fact]
    public async Task A_bad_item_is_named_with_its_cause_and_nothing_of_its_batch_is_applied()
    {
        (string Method, string Item, string Code, string Cause)[] cases =
        [
            ("PUT", """{"sku": "B2", "price": "cheap"}""", "invalid_value",
                "'price': 'cheap' is not a number in USD (id 'B2')"),
            ("PUT", """{"sku": "B2", "size": "3 kg"}""", "invalid_value", "'3 kg' is not a number"),
            ("PUT", """{"sku": "B2", "brand": ["a", "b"]}""", "invalid_value", "expected one value"),
            ("PUT", """{"brand": "Kesk"}""", "missing_field", "an id in 'sku'"),
            ("PUT", "{}", "missing_field", "an id in 'sku'"),
            ("PUT", "7", "invalid_value", "an object"),
            ("PUT", """{"sku": "B2", """, "invalid_json", "the JSON is broken"),
            ("PATCH", """{"sku": "B2", "price": 1}""", "unknown_item", "no item 'B2'"),
            ("PATCH", """{"sku": "A2", "prise": 1}""", "missing_field", "Did you mean 'price'"),
            ("PATCH", """{"sku": null, "price": 1}""", "missing_field", "an id in 'sku'"),
        ];
        using var shop = new LiveShop();
        await using var service = shop.Serve();
        foreach (var (method, item, code, cause) in cases)
        {
            var reply = await service.Client.SendAsync(
                method, LiveShop.Items, $$"""[{"sku": "A1", "brand": "Orava"}, {{item}}]""");

            Assert.True(reply.Status == HttpStatusCode.BadRequest, item);
            Assert.Contains(cause, (string?)reply.Json["detail"]);
            Assert.Equal(code, (string?)reply.Json["code"]);
            Assert.Equal("items[1]", (string?)reply.Json["errors"]![0]!["field"]);
        }

        Assert.Equal(2, await service.Client.CountAsync(Kesk));
        var warned = await service.Client.WriteAsync("PUT", """{"sku": "B1", "brnd": "Kesk"}""");
        Assert.Contains("Did you mean 'brand'", (string?)warned["warnings"]![0]);
    }

    [Fact]
    public async Task Only_a_write_key_writes()
    {
        using var shop = new LiveShop();
        await using var off = Service.Serving(shop.Path);
        await using var on = shop.Serve(("Rewrite:ApiKeys:0", "reader"));
        await using var open = shop.Serve(("Rewrite:Journal", shop.Folder.PathOf("other")));
        string[] routes = ["PUT items", "PATCH items", "DELETE items/A1", "POST items/delete", "DELETE products/A1"];
        foreach (var route in routes.Select(route => route.Split(' ')))
        {
            Assert.Equal(HttpStatusCode.Forbidden, await StatusAsync(off, LiveShop.Key));
            Assert.Equal(HttpStatusCode.Forbidden, await StatusAsync(on, "reader"));
            Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync(on, "guess"));
            Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync(open, null));

            async Task<HttpStatusCode> StatusAsync(Service service, string? key) =>
                (await service.Client.SendAsync(route[0], $"/tables/shop/{route[1]}", "[]", key)).Status;
        }

        await on.Client.WriteAsync("DELETE", null, "/A1");
        var both =
            await Shell.RunAsync(shop.Path, "--Rewrite:ApiKeys:0=same-secret", "--Rewrite:WriteKeys:0=same-secret");
        Assert.Contains("not among the ApiKeys", both.Error);
        Assert.DoesNotContain("same-secret", both.Error);
    }

    [Fact]
    public async Task Sizes_and_rates_have_limits()
    {
        using var shop = new LiveShop();
        await using var service = shop.Serve(("Rewrite:WriteItemsPerSecond", "1"));

        Assert.Equal("limit_exceeded", await CodeAsync(Ids(10_001)));
        Assert.Equal("body_too_large", await CodeAsync(new string(' ', (8 * 1024 * 1024) + 1)));
        Assert.Null(await CodeAsync(Ids(10_000)));
        Assert.Equal("too_many_writes", await CodeAsync(Ids(1000)));

        static string Ids(int count) => $"[{string.Join(',', Enumerable.Range(0, count))}]";

        async Task<string?> CodeAsync(string body) =>
            (string?)(await service.Client.SendAsync("POST", LiveShop.Items + "/delete", body)).Json["code"];
    }

    [Fact]
    public async Task A_table_without_ids_says_what_it_needs()
    {
        using var shop = new LiveShop("color\nred\nblue\nred\n", "\"attributes\": {\"color\": {}}");
        await using var service = shop.Serve();

        var reply = await service.Client.SendAsync("PUT", LiveShop.Items, """[{"color": "red"}]""");

        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Contains("\"id\" column", (string?)reply.Json["detail"]);
        Assert.Equal(
            HttpStatusCode.NotFound, (await service.Client.SendAsync("DELETE", "/tables/none/items/1")).Status);
    }

    [Fact]
    public async Task No_body_gives_a_server_error_or_a_table_that_a_restart_does_not_give_too()
    {
        string[] seeds =
        [
            """[{"sku":"A1","title":"<b>new</b> &amp; é","brand":"Kesk","price":"$5","size":12.5,"ports":["a","b"]}]""",
            """{"sku":"A2","price":null,"ports":[],"x":{"y":[{"name":"brand","value":"Z"}]}} {"sku":7,"size":1e3}""",
            """["A3",4,"\u0041"]""",
        ];
        string[] splinters =
        [
            "{", "}", "[", "]", ",", ":", "\"", "\\", "null", "true", "1e999", "-0", "NaN", "\\ud800", "\\u0000",
            "\\u001f", "\uFDD0", "\"\"", "\"sku\":", "\"brand\":", "[[]]", "{}", "\n", "/*", "😀", "|", " ",
        ];
        using var shop = new LiveShop();
        var random = new Random(14);
        HashSet<HttpStatusCode> statuses = [];
        string before;
        await using (var service = shop.Serve())
        {
            for (var round = 0; round < 600; round++)
            {
                var seed = random.Next(seeds.Length);
                var text = seeds[seed];
                for (var cuts = random.Next(3); cuts > 0; cuts--)
                {
                    var at = random.Next(text.Length);
                    text = text[..at] + splinters[random.Next(splinters.Length)]
                        + text[Math.Min(text.Length, at + random.Next(4))..];
                }

                var body = Encoding.UTF8.GetBytes(text);
                body[random.Next(body.Length)] ^= (byte)(round % 10 == 0 ? 0x80 : 0);
                var method = seed == 2 ? HttpMethod.Post : random.Next(2) == 0 ? HttpMethod.Put : HttpMethod.Patch;
                using var request = new HttpRequestMessage(method, LiveShop.Items + (seed == 2 ? "/delete" : ""));
                request.Content = new ByteArrayContent(body);
                request.Headers.Add("X-Api-Key", LiveShop.Key);
                var reply = await Reply.OfAsync(await service.Client.SendAsync(request));

                Assert.True(
                    reply.Status is HttpStatusCode.OK or HttpStatusCode.BadRequest, $"{method} {text}: {reply.Body}");
                statuses.Add(reply.Status);
            }

            before = await CountsAsync(service);
        }

        await using var again = shop.Serve();
        Assert.Equal(before, await CountsAsync(again));
        Assert.Equal(2, statuses.Count);

        static async Task<string> CountsAsync(Service service) =>
            $"{(await service.GetAsync("/tables/shop")).Json["items"]} {await service.Client.CountAsync(Kesk)} "
            + $"{await service.Client.CountAsync("""{"price": {"max": 100}}""")} "
            + $"{(await service.Client.FindAsync(Kesk)).Count}";
    }
}
