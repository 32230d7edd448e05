using RewriteService.Core.Values;

namespace RewriteService.Core.Tests.Values;

public sealed class DateTextTests
{
    [Theory]
    [InlineData("2027-07-01", "2027-07-01")]
    [InlineData("2027/7/1", "2027-07-01")]
    [InlineData("20270701", "2027-07-01")]
    [InlineData("2027年7月1日", "2027-07-01")]
    [InlineData("２０２７／７／１", "2027-07-01")]
    [InlineData("1.7.2027", "2027-07-01")]
    [InlineData("13/07/2027", "2027-07-13")]
    [InlineData("7/13/27", "2027-07-13")]
    [InlineData("Thursday, July 1st, 2027", "2027-07-01")]
    [InlineData("01-Jul-99", "1999-07-01")]
    [InlineData("1. März 2027", "2027-03-01")]
    [InlineData("1 de agosto de 2027", "2027-08-01")]
    [InlineData("Sept. 3, 2027", "2027-09-03")]
    [InlineData("2027-07-01T00:30:00+02:00", "2027-06-30T22:30:00Z")]
    [InlineData("2027-07-01 10:00:00.123456-0530", "2027-07-01T15:30:00.123Z")]
    [InlineData("2027-07-01 10:00:00+02", "2027-07-01T08:00:00Z")]
    [InlineData("2027-07-01T10:00:00.5Z", "2027-07-01T10:00:00.5Z")]
    [InlineData("2027-07-01T10:00+02:00[Europe/Oslo]", "2027-07-01T08:00:00Z")]
    [InlineData("20270701T100000Z", "2027-07-01T10:00:00Z")]
    [InlineData("7/13/2027 12:05 AM", "2027-07-13T00:05:00Z")]
    [InlineData("July 13, 2027 at 3:05 p.m. EDT", "2027-07-13T19:05:00Z")]
    [InlineData("Mon Mar 03 2025 10:00:00 GMT+0100 (Central European Standard Time)", "2025-03-03T09:00:00Z")]
    [InlineData("Mon, 03 Mar 2025 10:00:00 -0800", "2025-03-03T18:00:00Z")]
    [InlineData("Mon Mar  3 10:00:00 UTC 2025", "2025-03-03T10:00:00Z")]
    [InlineData("Mon Mar 03 10:00:00 +0000 2025", "2025-03-03T10:00:00Z")]
    [InlineData("2027-07-01 10:00:00 +0200 CEST", "2027-07-01T08:00:00Z")]
    [InlineData("2027-07-01 10:00:00 BST", "2027-07-01T09:00:00Z")]
    [InlineData("01.07.2027 10:00 Uhr", "2027-07-01T10:00:00Z")]
    [InlineData("/Date(1814436000000+0200)/", "2027-07-01T10:00:00Z")]
    [InlineData("1 июля 2027 г.", "2027-07-01")]
    [InlineData("2027년 7월 1일", "2027-07-01")]
    public void A_date_is_read_as_people_and_programs_write_it(string text, string first) =>
        Assert.Equal(first, Dates.ToIso(DateText.Parse(text, DateFormat.Iso)!.Value.First));

    [Theory]
    [InlineData("2028-02-29", "2028-02-29")]
    [InlineData("2028-02", "2028-02-29")]
    [InlineData("February 2027", "2027-02-28")]
    [InlineData("2027", "2027-12-31")]
    [InlineData("2027-07-01T00:00:00Z", "2027-07-01T00:00:00Z")]
    public void It_lasts_to_the_end_of_what_it_names(string text, string last) =>
        Assert.Equal(last, Dates.ToIsoEnd(DateText.Parse(text, DateFormat.Iso)!.Value.Last));

    [Theory]
    [InlineData("2027-02-29")]
    [InlineData("2027-13-01")]
    [InlineData("0000-00-00")]
    [InlineData("01/07/2027")]
    [InlineData("July 1")]
    [InlineData("12:30")]
    [InlineData("2027-07 12:30")]
    [InlineData("2027-07-01T25:00")]
    [InlineData("2027-07-01 13:00 PM")]
    [InlineData("2027-07-01 10:00 XYZ")]
    [InlineData("9999-12-31T23:00-05:00")]
    [InlineData("tomorrow")]
    public void What_is_no_certain_date_is_not_guessed_at(string text) =>
        Assert.Null(DateText.Parse(text, DateFormat.Iso));
}
