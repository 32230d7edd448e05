using OpenQA.Selenium;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Playground;

/// <summary>Places, dates, trees, facets and sorting, by the keyboard alone.</summary>
public sealed class ResultsPageBrowserTests : IClassFixture<Browser>, IDisposable
{
    private const int Phone = 360;

    private readonly TemporaryFolder _folder = new();
    private readonly Browser _browser;
    private readonly Service _service;

    /// <summary>A tenth of a degree of latitude is 11.1 km.</summary>
    public ResultsPageBrowserTests(Browser browser)
    {
        _folder.Write("stays.csv", """
            title,kind,lat,lon,day,extras,price
            Here,Houses > Cabins > Huts,60,10,2027-07-01,pool|wifi,300
            Near,Houses > Cabins > Huts,60.1,10,2027-07-03,pool|wifi|sauna,100
            Far,Camping > Tents,60.2,10,2027-07-20,pool,200
            """);
        _browser = browser;
        _service = Service.Serving(_folder.Write("table.json", """
            { "catalog": "stays.csv", "words": ["title"], "attributes": {
              "kind": { "type": "categorical", "path": ">" },
              "spot": { "type": "geo", "columns": { "lat": "lat", "lon": "lon" } },
              "day": { "type": "date" },
              "extras": { "type": "categorical", "separator": "|" },
              "price": { "type": "numeric" } } }
            """));
    }

    public void Dispose()
    {
        _service.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [InlineData(1280)]
    [InlineData(Phone)]
    public void A_radius_a_sort_a_date_and_a_facet_are_set_in_turn(int width)
    {
        _browser.Open(_service, "?k=2&query=" + Uri.EscapeDataString("""{"spot": {"near": "60, 10"}}"""), width);
        _browser.Expect("#banner li b", "within 11.1 km");
        Assert.Equal(["0 km", "11.1 km (differs)"], _browser.Texts("#items td.geo"));
        Assert.Equal([3, 1, 1], Counts(".dot", ".dot.admitted", ".ring.admitted"));

        _browser.Type("spot km", "30" + Keys.Enter);
        _browser.Expect("#banner h2", "We found 3 items");
        Assert.Equal(("spot km", 3), (_browser.Focused(), Counts(".dot.requested")[0]));

        _browser.Type("Sort", "price");
        _browser.Expect("#items tbody tr:first-child", "Near");
        Assert.Equal(["Near", "Far", "Here"], _browser.Texts("#items tbody th"));
        Assert.Equal(["Cabins > Huts2", "Camping > Tents1"], _browser.Texts(".rows.categorical .row")[..2]);

        _browser.Type("day from", "07022027" + Keys.Enter);
        _browser.Expect("#parsed", "from 2027-07-02");
        Assert.Equal(["Near", "Far"], _browser.Texts("#items tbody th"));

        _browser.Type("Camping > Tents1", Keys.Enter);
        _browser.Expect("#banner h2", "Only 1 exact match");
        Assert.StartsWith("Camping > Tents", _browser.Focused());
        Assert.False(_browser.Overflows("html") || _browser.Overflows("#items"));
        Assert.Empty(_browser.Errors());
    }

    [Fact]
    public void Several_conditions_on_one_attribute_share_a_card_and_outlast_its_lock()
    {
        _browser.Open(_service, "?k=1&text=with+pool+and+wifi+without+sauna");
        _browser.Expect("#banner h2", "We found 1 item");
        Assert.Equal(["pool", "wifi", "without sauna"], _browser.Texts(".chip:has(b):not(.manual) .words").Order());
        Assert.Single(_browser.Texts("#conditions h3"));

        _browser.Type("Lock extras", Keys.Enter);
        _browser.Expect("#conditions .lock", "Locked");
        Assert.Equal(["Here"], _browser.Texts("#items tbody th"));
        Assert.Equal(["extras pool and wifi and not sauna"], _browser.Texts("#conditions h3"));

        _browser.Type("Remove extras", Keys.Enter);
        _browser.Expect("#banner h2", "Showing 3 items");
        Assert.Empty(_browser.Errors());
    }

    [Fact]
    public void On_a_phone_typed_words_keep_the_point_and_a_link_leads_to_the_filters()
    {
        _browser.Open(_service, "?k=1&query=" + Uri.EscapeDataString("""{"spot": {"near": "60, 10"}}"""), Phone);
        _browser.Expect("#banner h2", "We found 1 item");

        _browser.Find("#text").SendKeys("within 15 km");
        _browser.Expect("#banner h2", "We found 2 items");

        _browser.Type("Go to the filters", Keys.Enter + Keys.Tab);
        Assert.Equal("Lock spot", _browser.Focused());
    }

    private int[] Counts(params string[] selectors) => [.. selectors.Select(one => _browser.Texts(one).Length)];
}
