using RewriteService.Catalogs.Tests.Support;
using RewriteService.Core.Schema;

namespace RewriteService.Catalogs.Tests.Inference;

public class DateTests
{
    [Theory]
    [InlineData("2027-07-01|2027-07-14", "2027-07-01 2027-07-14")]
    [InlineData("01/07/2027|14/07/2027", "2027-07-01 2027-07-14")]
    [InlineData("7/1/27|7/14/27", "2027-07-01 2027-07-14")]
    [InlineData("July 1, 2027|14 juli 2027", "2027-07-01 2027-07-14")]
    [InlineData("2027-07|August 2027", "2027-07-01 2027-08-01")]
    [InlineData("46569|46582", "2027-07-01 2027-07-14")]
    [InlineData("20270701|20270714", "2027-07-01 2027-07-14")]
    [InlineData("1814400000000|1815523200000", "2027-07-01 2027-07-14")]
    [InlineData("1814400000|0", "2027-07-01 1970-01-01")]
    [InlineData("2027-07-01|NaT|TBA|0000-00-00|2027-07-01|2027-07-01|2027-07-14", "2027-07-01 2027-07-14")]
    [InlineData("2027-07-01 02:00 +0200|2027-07-13 19:00 EST", "2027-07-01 2027-07-14")]
    public void Dates_are_inferred_and_init_says_how(string fields, string days)
    {
        var built = Built.Column("start date", fields.Split('|'));
        var content = "brand,start date\n" + string.Concat(fields.Split('|').Select(field => $"Acme,\"{field}\"\n"));

        Assert.Equal(days.Split(' '), built.Values("start date").Where(day => day != "").Distinct());
        Assert.Empty(built.Warnings);
        Assert.Equal(built.Table.SnapshotId, built.FromInit(content).Table.SnapshotId);
    }

    [Fact]
    public void JavaScripts_form_is_a_date() => Assert.Equal(
        ["2025-03-03T10:00:00Z", "2025-03-04T10:00:00Z", "2025-03-03T10:00:00Z", "2025-03-05T10:00:00Z"],
        Built.Case("js-dates/items.csv").Values("flash_sale_time"));

    [Theory]
    [InlineData("season", "2010-11|2011-12", AttributeType.Categorical)]
    [InlineData("firmware", "1.2.10|1.3.11", AttributeType.Categorical)]
    [InlineData("arrival", "46569|46582", AttributeType.Date)]
    [InlineData("synced_at", "1814400000|1815523200", AttributeType.Date)]
    [InlineData("mileage", "46569|46582", AttributeType.Numeric)]
    [InlineData("salary_from", "181440000|190000000", AttributeType.Numeric)]
    [InlineData("days on hold", "0|0|12", AttributeType.Numeric)]
    public void The_name_settles_what_only_may_be_dates(string name, string fields, AttributeType type) =>
        Assert.Equal(type, Built.Column(name, fields.Split('|'))[name].Definition.Type);

    [Fact]
    public void Day_and_month_that_cannot_be_told_apart_are_not_guessed()
    {
        const string Content = "departs,price\n01/07/2027,5\n03/07/2027,6\n";

        var built = Built.From(Content);

        Assert.Equal(["price"], built.Attributes);
        built.WarnsOnce("line 2, column 'departs'", "'01/07/2027'", "past the 12th", "\"dayFirst\"");
        Assert.Contains("\"format\"", Built.Refusal(Content, "'attributes': { 'departs': { 'type': 'date' } }"));
        Assert.Equal(
            ["2027-01-07", "2027-03-07"],
            Built.From(Content, "'attributes': { 'departs': { 'format': 'monthFirst' } }").Values("departs"));
    }

    [Fact]
    public void Another_column_can_tell_them_apart() => Assert.Equal(
        ["2027-07-01", "2027-07-03"],
        Built.From("departs,returns\n01/07/2027,14/07/2027\n03/07/2027,09/07/2027\n").Values("departs"));

    [Fact]
    public void Dates_in_an_unknown_form_are_named() => Built
        .Column("departs", ["2027-07-01 10:00 IST", "2027-07-02 10:00 IST"])
        .WarnsOnce("line 2, column 'departs'", "not read as dates", "'2027-07-01 10:00 IST'");

    [Fact]
    public void A_label_that_callers_may_ask_for_keeps_a_column_text()
    {
        var built = Built.Column("departs", ["TBA", "TBA", "2027-07-01", "2027-07-02"]);

        Assert.Equal(AttributeType.Categorical, built["departs"].Definition.Type);
        built.WarnsOnce("'TBA'", "\"type\": \"date\"");
    }

    [Fact]
    public void A_stray_word_among_dates_is_missing()
    {
        var built = Built.Column("departs", [.. Enumerable.Range(10, 9).Select(day => $"2027-07-{day}"), "Soon"]);

        Assert.Equal(1, built["departs"].Histogram.Missing);
        built.WarnsOnce("line 11", "'Soon' is not a date,");
    }
}
