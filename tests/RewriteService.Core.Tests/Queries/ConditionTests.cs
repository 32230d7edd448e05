using System.Text.Json;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Tests.Support;
using static RewriteService.Core.Tests.Support.Examples;

namespace RewriteService.Core.Tests.Queries;

public sealed class ConditionTests
{
    private static readonly Table Shop = Build(
        new TableDefinition
        {
            Name = "shop",
            Attributes =
            [
                Category("brand") with
                {
                    Aliases = new Dictionary<string, IReadOnlyList<string>> { ["Samsung"] = ["Samsung Electronics", "sammy"] },
                },
                Number("price") with { Unit = "USD" },
                Number("ram") with { Unit = "GB" },
                new() { Name = "size", Type = AttributeType.Categorical, Order = ["S", "M", "L", "XL", "XXL"] },
                Category("in_stock"),
                Number("cores"),
                Category("ports"),
            ],
        },
        [
            "SAMSUNG ELECTRONICS,300,2,S,yes,2,usb|hdmi", "Kogan,310.5,8,M,yes,4,usb", "KOGAN,900,16,M,no,8,",
            "Kogan,1500,1000,XL,Y,8,hdmi|vga", "Sony,2000,,,no,,vga",
        ],
        Pair("brand", "Toshiba", "Sony", 0.2));

    [Theory]
    [InlineData("'brand': ' sammy '", "\"Samsung\"", "Samsung", 1)]
    [InlineData("'brand': ['kogan', 'KOGAN', 'Sony']", "[\"Kogan\",\"Sony\"]", "(Kogan or Sony)", 4)]
    [InlineData("'brand': { 'exclude': 'kogan' }", "{\"exclude\":\"Kogan\"}", "not Kogan", 2)]
    [InlineData("'price': '$310.50'", "310.5", "$310.50", 1)]
    [InlineData("'price': { 'max': '1,000 USD', 'weight': 2 }", "{\"max\":1000,\"weight\":2}", "up to $1000", 3)]
    [InlineData("'price': { 'min': 300, 'max': 900 }", "{\"min\":300,\"max\":900}", "$300 to $900", 3)]
    [InlineData("'ram': '1 TB'", "1000", "1000 GB", 1)]
    [InlineData("'ram': '2048MB'", "2", "2 GB", 1)]
    [InlineData("'ram': { 'min': '8gb' }", "{\"min\":8}", "at least 8 GB", 3)]
    [InlineData("'ram': { 'exclude': [2, 8] }", "{\"exclude\":[2,8]}", "not (2 or 8 GB)", 3)]
    [InlineData("'size': { 'min': 'm', 'max': 'xl' }", "{\"min\":\"M\",\"max\":\"XL\"}", "(M, L or XL)", 3)]
    [InlineData("'in_stock': true", "true", "in stock", 3)]
    [InlineData("'in_stock': { 'value': 'false', 'locked': true }", "{\"value\":\"false\",\"locked\":true}", "not in stock", 2)]
    [InlineData("'cores': [8, 2]", "[8,2]", "cores (2 or 8)", 3)]
    [InlineData("'ports': ['usb', 'hdmi']", "[\"usb\",\"hdmi\"]", "(usb or hdmi)", 3)]
    public void A_condition_is_understood_worded_and_counted(string condition, string requested, string text, int count)
    {
        var answer = Shop.Rewrite(condition);

        Assert.Equal(requested, JsonSerializer.Serialize(answer.Terms[0].Term.Requested));
        Assert.Equal((RewriteStatus.Unchanged, text, count), (answer.Status, answer.Text, answer.Count));
    }

    [Theory]
    [InlineData("'price': '300 EUR'", "query.price", "an amount in USD")]
    [InlineData("'ram': '8 kg'", "query.ram", "a number in GB")]
    [InlineData("'cores': true", "query.cores", "a number")]
    [InlineData("'price': { 'min': 9, 'max': 1 }", "query.price", "min to be at most max")]
    [InlineData("'brand': { 'min': 'A' }", "query.brand", "has no order")]
    [InlineData("'size': { 'max': 'XXXL' }", "query.size", "Did you mean 'XXL'?")]
    [InlineData("'size': 'M', 'SIZE': 'L'", "query.SIZE", "twice")]
    public void A_condition_that_does_not_fit_is_refused(string condition, string field, string message)
    {
        var fault = Assert.Single(Assert.Throws<RequestException>(() => Shop.Rewrite(condition)).Faults);

        Assert.Equal(field, fault.Field);
        Assert.Contains(message, fault.Message);
    }

    [Fact]
    public void Values_come_in_every_spelling_of_the_catalog()
    {
        Assert.Equal(["Kogan", "KOGAN"], Shop.Rewrite("'brand': 'kogan'").Terms[0].Values!);
        Assert.Equal(["SAMSUNG ELECTRONICS"], Shop.Rewrite("'brand': 'samsung'").Terms[0].Values!);
        Assert.Equal(["yes", "Y"], Shop.Rewrite("'in_stock': true").Terms[0].Values!);
    }

    [Theory]
    [InlineData("'brand': 'toshiba'", "(toshiba or Sony)")]
    [InlineData("'brand': 'Acme'", "(Acme or Kogan)")]
    [InlineData("'size': 'XXL'", "(XXL or XL)")]
    [InlineData("'price': 100", "$100 to $300")]
    [InlineData("'price': 0", "$0 to $300")]
    [InlineData("'price': -50", "-$50 to $300")]
    [InlineData("'cores': 6", "cores 6 to 8")]
    public void A_value_that_the_catalog_lacks_leads_to_the_nearest_then_the_commonest(string condition, string text) =>
        Assert.Equal(text, Shop.Rewrite(condition, "'k': 1, 'algorithm': 'nearest'").Text);

    [Fact]
    public void The_trigger_empty_leaves_a_query_alone_once_it_has_a_match()
    {
        Assert.Equal(RewriteStatus.Unchanged, Shop.Rewrite("'brand': 'Sony'", "'k': 3, 'trigger': 'empty'").Status);
        Assert.Equal(3, Shop.Rewrite("'brand': 'Acme'", "'k': 3, 'trigger': 'empty'").Count);
    }

    [Fact]
    public void A_preferred_side_makes_one_number_a_bound()
    {
        var table = Build([Number("price") with { Prefer = Preference.Lower, Unit = "EUR" }], "10", "90", "110", "500");

        Assert.Equal(("up to €100", 2), table.Rewrite("'price': 100") is var exact ? (exact.Text, exact.Count) : default);
        Assert.Equal("up to €110", table.Rewrite("'price': 100", "'k': 3").Text);
        Assert.Equal("€90 to €105", table.Rewrite("'price': { 'min': 100, 'max': 105 }").Text);
    }

    [Fact]
    public void Neighbours_come_nearest_first_with_their_source()
    {
        Neighbour[] brands = [new("Sony", 0.2, DistanceSource.Listed), new("Kogan", 1, DistanceSource.Default)];
        Neighbour[] cores = [new(2, 0.5, DistanceSource.Relative), new(8, 1, DistanceSource.Relative)];

        Assert.Equal(brands, Neighbours.Of(Shop.FindAttribute("brand")!, "Toshiba", 2));
        Assert.Equal(cores, Neighbours.Of(Shop.FindAttribute("cores")!, "4", 50));
    }
}
