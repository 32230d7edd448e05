using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Tests.Support;
using RewriteService.Core.Values;
using static RewriteService.Core.Tests.Support.Examples;

namespace RewriteService.Core.Tests.Queries;

/// <summary>Ways of writing a request that the manual promises to read alike, or apart.</summary>
public sealed class SpellingOfConditionsTests
{
    [Theory]
    [InlineData("500", 3)]
    [InlineData("{'value': 500}", 3)]
    [InlineData("[500]", 1)]
    [InlineData("[500, 500]", 1)]
    [InlineData("{'values': [500]}", 1)]
    [InlineData("[500, 700]", 2)]
    public void Only_a_bare_number_is_a_bound_where_a_side_is_preferred(string condition, int count)
    {
        var table = Build([Number("price") with { Prefer = Preference.Lower }], "100", "300", "500", "700");

        Assert.Equal(count, table.Rewrite($"'price': {condition}").OriginalCount);
    }

    [Fact]
    public void A_field_matches_whatever_its_surrounding_spaces() =>
        Assert.Equal(2, Televisions().Rewrite("'brand': {' Value ': 'Sony'}", "' k ': 2").Query.Options.K);

    [Fact]
    public void A_condition_that_is_null_is_not_given()
    {
        Assert.Equal("Sony", Televisions().Rewrite("'brand': 'Sony', 'type': null").Text);
        var refusal = Assert.Throws<RequestException>(() => Televisions().Rewrite("'type': null"));
        Assert.Equal("missing_field", refusal.Faults[0].Code);
    }

    [Theory]
    [InlineData("true")]
    [InlineData("[true, 'yes']")]
    [InlineData("['YES', true]")]
    public void True_means_yes_once_even_beside_other_labels(string condition)
    {
        string[][] catalogs = [["yes", "no", "yes"], ["yes", "no", "optional", "yes"]];

        Assert.All(catalogs, rows =>
        {
            var answer = Build([Category("wifi")], rows).Rewrite($"'wifi': {condition}");

            Assert.Equal(2, answer.OriginalCount);
            Assert.Equal([new Scalar("yes")], answer.Terms[0].Values);
        });
    }
}
