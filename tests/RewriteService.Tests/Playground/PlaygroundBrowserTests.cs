using OpenQA.Selenium;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Playground;

public sealed class PlaygroundBrowserTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_typed_query_is_rewritten_and_catalog_markup_stays_text()
    {
        using var service = Service.Serving(Shop());
        browser.Open(service, "?k=2&text=nothing");
        browser.Expect("#parsed", "nothing");

        browser.Find("#text").SendKeys(Keys.Control + "a" + Keys.Null + "acme 50 inch o'clock");
        browser.Expect("#parsed", "o'clock");

        Assert.Equal(["Only 1 exact match, but 2 items come close"], browser.Texts("#banner h2"));
        Assert.Equal([$"Acme or {Markup}"], browser.Texts("#banner li b"));
        Assert.Equal(["Plain", "<b>Bold</b>"], browser.Texts("#items tbody th"));
        Assert.Equal([$"{Markup} (differs)"], browser.Texts("#items mark"));
        Assert.Equal(["Acme"], browser.Texts(".row.requested .label"));
        Assert.Equal([$"{Markup}, admitted"], browser.Texts(".row.admitted .label"));
        Assert.Equal(["tightest", "nearest", "greedy", "dp", "removal"], browser.Texts("#algorithms tbody th"));
        Assert.Contains(@"o'\''clock", browser.Texts("#request pre")[0], StringComparison.Ordinal);
        Assert.Contains(Markup, browser.Texts("#filter pre")[0], StringComparison.Ordinal);
        Assert.Empty(browser.Texts("main img, #items b"));
        Assert.Empty(browser.Errors());
    }

    [Fact]
    public void Conditions_are_set_by_keyboard_and_kept_in_the_address()
    {
        using var service = Service.Serving(Shop());
        browser.Open(service, "?k=2&text=acme+50+inch");
        browser.Expect("#banner li", "brand");

        browser.Find("[aria-label='Lock brand']").SendKeys(Keys.Enter);
        browser.Expect("#banner li", "50 to 65 in");
        Assert.Equal("Locked", browser.Driver.SwitchTo().ActiveElement().Text);

        browser.Driver.Navigate().Refresh();
        browser.Expect("#banner li", "50 to 65 in");

        browser.Find("[aria-label='Remove size']").SendKeys(Keys.Enter);
        browser.Expect("#banner h2", "We found 2 items");
        Assert.Equal("acme", browser.Find("#text").GetDomProperty("value"));

        browser.Driver.Navigate().Back();
        browser.Expect("#banner li", "50 to 65 in");
        Assert.Empty(browser.Errors());
    }

    [Fact]
    public void It_asks_for_the_key_and_then_opens_on_an_example()
    {
        using var service = Service.Serving(Shop(), ("Rewrite:ApiKeys:0", "a-key-for-this-test"));
        browser.Open(service);

        browser.Expect("dialog[open]", "needs an API key", whileBusy: true);
        browser.Find("#key").SendKeys("wrong" + Keys.Enter);
        browser.Expect("dialog[open]", "refused", whileBusy: true);
        browser.Find("#key").SendKeys("a-key-for-this-test" + Keys.Enter);

        browser.Expect("#banner", "Here is what we changed");
        Assert.NotEmpty(browser.Texts("#items mark"));
        Assert.Contains("$REWRITE_API_KEY", browser.Texts("#request pre")[0], StringComparison.Ordinal);
        Assert.DoesNotContain(
            "a-key-for-this-test", browser.Driver.Url + browser.Driver.PageSource, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_snapshot_with_no_items_and_no_joint_histogram_still_shows_a_rewrite()
    {
        var snapshot = _folder.PathOf("shop.stats");
        Assert.Equal(0, (await Shell.RunAsync("build", Shop(joint: false), "--out", snapshot)).ExitCode);
        using var service = Service.Serving(snapshot);
        browser.Open(service, "?k=2&text=acme+50+inch");

        browser.Expect("#banner h2", "Too few exact matches, but about");

        Assert.StartsWith("The items cannot be listed", browser.Texts("#items")[0], StringComparison.Ordinal);
        Assert.Equal(["tightest", "nearest"], browser.Texts("#algorithms button:disabled"));
        Assert.NotEmpty(browser.Texts(".column.requested"));
        Assert.NotEmpty(browser.Texts("#filter pre"));
    }

    [Fact]
    public void What_a_condition_admits_is_what_the_service_says()
    {
        _folder.Write("rooms.csv", "title,wifi,price\nAttic,t,100\nBarn,f,500\nCabin,t,300\nDen,t,700\n");
        using var service = Service.Serving(_folder.Write("table.json", """
            {
              "catalog": "rooms.csv",
              "attributes": { "wifi": { "type": "categorical" }, "price": { "type": "numeric", "prefer": "lower" } }
            }
            """));
        browser.Open(service, "?k=3&query=" + Uri.EscapeDataString("""{"wifi": true, "price": [300]}"""));
        browser.Expect("#banner li", "price");

        Assert.Equal(["t"], browser.Texts(".row.requested .label"));
        Assert.Equal(["300"], browser.Texts(".axis .requested"));
        Assert.Equal(["100 (differs)", "700 (differs)"], browser.Texts("#items mark"));

        browser.Find("[aria-label='Lock price']").Click();
        browser.Expect("#conditions .lock", "Locked");
        Assert.Equal(["300"], browser.Texts(".axis .requested"));

        browser.Find(".row.requested").Click();
        browser.Expect("#conditions details", "wifi");
        Assert.Empty(browser.Errors());
    }

    [Fact]
    public async Task The_examples_follow_a_reload()
    {
        var snapshot = _folder.PathOf("shop.stats");
        await Shell.RunAsync("build", Shop(), "--out", snapshot);
        using var service = Service.Serving(snapshot, ("Rewrite:ReloadSeconds", "0.02"));
        browser.Open(service, "?k=2&text=50+inch");
        browser.Expect("#examples", "acme");

        _folder.Write("catalog.csv", File.ReadAllText(_folder.PathOf("catalog.csv")).Replace("Acme", "Nadir"));
        await Shell.RunAsync("build", _folder.PathOf("table.json"), "--out", snapshot);
        await Eventually.HoldsAsync(() => service.Log.Lines.Any(line => line.Contains("Reloaded shop")));
        browser.Find("#text").SendKeys(Keys.Enter);

        browser.Expect("#examples", "nadir");
    }

    [Fact]
    public void Products_show_their_matching_variants_and_dropped_words_show_as_changes()
    {
        _folder.Write("shirts.csv", $"""
            sku,style,title,color,size
            A1,A,Alder tee,Teal,S
            A2,A,Alder tee,Teal,{Markup}
            A3,A,Alder tee,Rust,L
            B1,B,Birch tee,Teal,S
            C1,C,Cedar coat,Teal,S
            """);
        using var service = Service.Serving(_folder.Write("table.json", """
            { "catalog": "shirts.csv", "id": "sku", "product": "style", "countBy": "product", "words": ["title"],
              "attributes": { "color": { "type": "categorical" }, "size": { "type": "categorical" } } }
            """));
        browser.Open(service, "?k=2&text=teal+glittery+tee");
        browser.Expect("#banner h2", "2 products come close");

        Assert.Equal(["wordglittery→dropped"], browser.Texts("#banner li"));
        Assert.Equal([Markup, "S", "S"], browser.Texts(".variants span").Order());
        Assert.Equal(["S2", $"{Markup}1"], browser.Texts("details .row"));
        Assert.Contains("ignores the words", browser.Texts("#algorithms .distance"));
        Assert.Contains("Grouping", browser.Texts("#filter h3"));

        browser.Find("select[name='Count']").SendKeys(Keys.Down);
        browser.Expect("#banner h2", "3 items come close");
        Assert.Empty(browser.Texts("main img, .variants"));
        Assert.Empty(browser.Errors());
    }

    private string Shop(bool joint = true)
    {
        _folder.Write("catalog.csv", $"""
            title,brand,size
            Plain,Acme,50
            Large,Acme,65
            <b>Bold</b>,{Markup},50
            Small,Zenith,32
            Smaller,Zenith,24
            """);
        _folder.Write("distances.csv", $"attribute,from,to,distance\nbrand,Acme,{Markup},0.1\n");
        return _folder.Write("table.json", $$"""
            {
              "table": "shop", "catalog": "catalog.csv", "distances": "distances.csv",
              "joint": {{(joint ? "true" : "false")}},
              "attributes": {
                "brand": { "type": "categorical", "distance": "table" }, "size": { "type": "numeric", "unit": "in" }
              }
            }
            """);
    }
}
