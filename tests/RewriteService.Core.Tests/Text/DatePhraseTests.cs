using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Tests.Support;
using RewriteService.Core.Values;

namespace RewriteService.Core.Tests.Text;

public sealed class DatePhraseTests
{
    private static readonly AttributeDefinition Arrival = new() { Name = "arrival", Type = AttributeType.Date };
    private static readonly Table Stays = With(Examples.Category("host"), "Oda");

    [Theory]
    [InlineData("in July 2027", "2027-07-01..2027-07-31")]
    [InlineData("jul 2027", "2027-07-01..2027-07-31")]
    [InlineData("arrival 2028-02", "2028-02-01..2028-02-29")]
    [InlineData("in 2027", "2027-01-01..2027-12-31")]
    [InlineData("on the 14th of July, 2027", "2027-07-14..2027-07-14")]
    [InlineData("07/14/2027", "2027-07-14..2027-07-14")]
    [InlineData("from 1 to 14 July 2027", "2027-07-01..2027-07-14")]
    [InlineData("1-14 July 2027", "2027-07-01..2027-07-14")]
    [InlineData("July 1-14, 2027", "2027-07-01..2027-07-14")]
    [InlineData("2027-07-01 - 2027-07-14", "2027-07-01..2027-07-14")]
    [InlineData("from June 28 to July 3 2027", "2027-06-28..2027-07-03")]
    [InlineData("28 Dec – 3 Jan 2028", "2027-12-28..2028-01-03")]
    [InlineData("between June and July 2027", "2027-06-01..2027-07-31")]
    [InlineData("before 2027-07-14", "..2027-07-13")]
    [InlineData("by July 2027", "..2027-07-31")]
    [InlineData("not before July 2027", "2027-07-01..")]
    [InlineData("after June 2027 before September 2027", "2027-07-01..2027-08-31")]
    [InlineData("in June or August 2027", "August 2027|June 2027")]
    public void A_date_is_read_with_the_words_around_it(string text, string condition) =>
        Assert.Equal($"host=Oda arrival={condition}", Stays.Read($"oda {text}"));

    [Theory]
    [InlineData("not in July 2027", "arrival!=July 2027")]
    [InlineData("2 and 14 July 2027", "arrival=2027-07-14..2027-07-14 ~ 2 and")]
    public void What_stands_before_it_is_not_lost(string text, string expected) =>
        Assert.Equal(expected, Stays.Read(text));

    [Theory]
    [InlineData("in July")]
    [InlineData("on 01/07/2027")]
    [InlineData("30 February 2027")]
    [InlineData("14 to 1 July 2027")]
    [InlineData("10-2000")]
    [InlineData("March 1990")]
    [InlineData("2027")]
    [InlineData("in 2027.50")]
    public void What_is_no_certain_date_sets_none(string text) => Assert.DoesNotContain("arrival", Stays.Read(text));

    [Fact]
    public void A_bare_month_or_year_goes_to_whatever_else_is_called_so()
    {
        Assert.Equal("issue=July 2027", With(Examples.Category("issue"), "July 2027").Read("july 2027"));
        Assert.Equal("year=2027 ~ in", With(Examples.Number("year"), 2027).Read("in 2027"));
    }

    [Fact]
    public void Of_two_dates_the_one_that_is_named_is_meant()
    {
        var table = With(Arrival with { Name = "listed_on" }, Day("2027-07-03"));

        Assert.Equal("listed_on=2027-07-01..", table.Read("listed since July 2027"));
        Assert.DoesNotContain("=", table.Read("since July 2027"));
    }

    [Fact]
    public void Any_mix_of_dates_and_radii_is_answered()
    {
        string[] pieces =
        [
            .. "in on from to and or not between before after until by the of me when within km mi radius".Split(' '),
            .. "July feb. Dec 0 1 14th 31 99 1000 2027 2999 2027-07 2027-13 1969-12-14 7/14/2027 1.2.2027".Split(' '),
            "in Dec 1969", "1-14 Dec 2027", "1,5", "999999999999", "-", "–", ",", ":", "İ", "２０２７", "\uD800",
        ];
        TableSet[] tables = [.. Enumerable.Range(0, 4).Select(seed => new TableSet([new TripCatalog(seed).Table]))];
        var read = 0;
        Seeds.Each(1500, seed =>
        {
            var random = new Random(seed);
            var words = random.GetItems(pieces, seed % 100 == 0 ? 100 : random.Next(8));
            var text = string.Concat(words.Select(word => random.Next(10) == 0 ? word : word + " "));
            Condition near = new() { Near = new GeoPoint(48, 11) };

            var query = tables[seed % 4].Resolve(new RewriteRequest { Text = text, Query = [new("where", near)] });

            Assert.NotEmpty(Rewriter.Rewrite(query).Text);
            read += query.TextMatches!.Count(match => match.Attribute is "when" or "where");
        });

        Assert.True(read > 150, $"Only {read} phrases were read.");
    }

    private static double Day(string iso) => DateText.Parse(iso, DateFormat.Iso)!.Value.First;

    private static Table With(AttributeDefinition other, Scalar value) => RandomCatalog.Build(
        new TableDefinition { Name = "stays", Attributes = [other, Arrival] },
        [new CatalogItem(null, [[value], [Day("2027-07-03")]], [])],
        []);
}
