using System.Globalization;
using System.Text.Json;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Dialects;
using RewriteService.Engines.Filters;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Dialects;

public sealed class DialectTests
{
    [Theory]
    [InlineData("elasticsearch", """{"bool":{"filter":[{"match_none":{}}]}}""")]
    [InlineData("lucene", """x:"none" AND (*:* NOT x:"none")""")]
    [InlineData("solr", """x:"none" AND (*:* NOT x:"none")""")]
    [InlineData("meilisearch", """x IN ["none"] AND NOT x IN ["none"]""")]
    [InlineData("typesense", "x:=[`none`] && x:!=[`none`]")]
    [InlineData("algolia", """{"facetFilters":[["x:none"],"x:-none"],"numericFilters":[]}""")]
    [InlineData("odata", "false")]
    [InlineData("postgresql", """{"where":"FALSE","orderBy":"0::float8","parameters":[]}""")]
    public void An_empty_set_matches_nothing(string dialect, string expected)
    {
        var answer = (Tiny.Number with { FieldType = FieldType.Text }).With(4, 16)
            .Ask("""{ "min": 5, "max": 8, "locked": true }""");
        var filter = answer.In(dialect).Filter;
        Assert.Equal(expected, filter.GetValueKind() == JsonValueKind.String ? $"{filter}" : filter.ToJsonString());
    }

    [Theory]
    [InlineData("typesense", "a`b", "backtick cannot be escaped")]
    [InlineData("typesense", "a\\", "final backslash")]
    [InlineData("typesense", "a*", "prefix")]
    [InlineData("typesense", "sad :(", "geo filter")]
    [InlineData("typesense", "++", "no letter or digit")]
    [InlineData("algolia", "a<score=9>", "read as a score")]
    [InlineData("algolia", "\\-a", "escaped minus")]
    public void A_value_that_cannot_be_written_safely_is_refused(string dialect, string value, string why)
    {
        var answer = Tiny.Text.With(value).Ask(JsonSerializer.Serialize(value));
        var fault = Assert.Single(Assert.Throws<RequestException>(() => answer.In(dialect)).Faults);
        Assert.Equal((Dialect.InexpressibleCode, "dialect"), (fault.Code, fault.Field));
        Assert.Contains($"the value '{value}' of 'x'", fault.Message);
        Assert.Contains(why, fault.Message);
    }

    [Theory]
    [InlineData("typesense", "a:=1 || b")]
    [InlineData("algolia", "a:b")]
    [InlineData("odata", "Screen Size")]
    [InlineData("odata", "null")]
    [InlineData("postgresql", "a\0")]
    public void A_field_name_that_cannot_be_written_safely_is_refused(string dialect, string field)
    {
        var answer = (Tiny.Text with { Field = field }).With("a").Ask("\"a\"");
        Assert.Equal(
            Dialect.InexpressibleCode, Assert.Throws<RequestException>(() => answer.In(dialect)).Faults[0].Code);
    }

    [Fact]
    public void Meilisearch_refuses_a_value_longer_than_it_keeps()
    {
        var value = new string('é', 157); // 314 bytes, and 471 once decomposed.
        Assert.Contains(
            "468 bytes",
            Assert.Throws<RequestException>(() => Tiny.Text.With(value).Ask($"\"{value}\"").In("meilisearch")).Message);
    }

    [Fact]
    public void Algolia_escapes_a_leading_minus_and_refuses_to_negate_one()
    {
        var table = Tiny.Text.With("-a", "b");
        Assert.Equal("x:\\-a", (string?)table.Ask("\"-a\"").In("algolia").Filter["facetFilters"]![0]![0]);
        Assert.Throws<RequestException>(() => table.Ask("""{ "exclude": ["-a"] }""").In("algolia"));
    }

    [Fact]
    public void Algolia_rounds_bounds_outwards_to_its_three_decimals() => Assert.Equal(
        "x:0.123 TO 0.457",
        (string?)Tiny.Number.With(0.2).Ask("""{ "min": 0.1239, "max": 0.4561 }""").In("algolia")
            .Filter["numericFilters"]![0]![0]);

    [Fact]
    public void A_value_that_only_the_ranking_cannot_carry_costs_only_the_ranking()
    {
        var translation = Tiny.Text.With("a (b", "c").Ask("\"a (b\"", k: 2).In("typesense");
        Assert.Equal("x:=[`a (b`,`c`]", (string?)translation.Filter);
        Assert.Null(translation.Ranking);
        Assert.Contains("no ranking, because typesense cannot express the value 'a (b'", translation.Warnings[0]);
    }

    [Theory]
    [InlineData("solr", "x:[47 TO 55]")]
    [InlineData("typesense", "x:[47..55]")]
    [InlineData("odata", "x ge 46.5 and x le 55.5")]
    public void An_engine_whose_integer_fields_refuse_fractions_gets_none(string dialect, string expected) =>
        Assert.Equal(
            expected, (string?)Tiny.Number.With(46, 50).Ask("""{ "min": 46.5, "max": 55.5 }""").In(dialect).Filter);

    [Theory]
    [InlineData("meilisearch", "x:asc")]
    [InlineData("typesense", "x:asc")]
    [InlineData("odata", "x asc")]
    public void A_budget_below_every_price_sorts_by_price(string dialect, string expected)
    {
        var ranking = (Tiny.Number with { Prefer = Preference.Lower }).With(300, 400, 500).Ask("100", k: 2).In(dialect)
            .Ranking!;
        Assert.Equal(expected, (string?)(dialect == "meilisearch" ? ranking[0] : ranking));
    }

    [Fact]
    public void A_value_is_no_macro_in_Solr() =>
        Assert.Equal(@"x:""$\{q}""", (string?)Tiny.Text.With("${q}").Ask("\"${q}\"").In("solr").Filter);

    [Fact]
    public void Nested_fields_become_paths_in_OData() =>
        Assert.Equal(
            "spec/panel eq 'a'",
            (string?)(Tiny.Text with { Field = "spec.panel" }).With("a").Ask("\"a\"").In("odata").Filter);

    [Fact]
    public void An_answer_that_was_not_relaxed_has_no_ranking() =>
        Assert.All(Dialect.All, dialect => Assert.Null(dialect.Translate(Tiny.Number.With(1, 2).Ask("1")).Ranking));

    [Fact]
    public void A_ranking_of_thousands_of_numbers_held_as_text_stays_within_the_clause_limit()
    {
        var table = (Tiny.Number with { FieldType = FieldType.Text })
            .With([.. Enumerable.Range(5000, 3000).Select(number => new Scalar(number))]);
        var steps = table.Ask("5000", k: 3000).In("opensearch")
            .Ranking!["bool"]!["should"]![0]!["dis_max"]!["queries"]!.AsArray();

        Assert.InRange(steps.Count, 128, 256);
        Assert.Equal(3000, steps.Sum(step => step!["constant_score"]!["filter"]!["terms"]!["x"]!.AsArray().Count));
        double[] scores = [.. steps.Select(step => (double)step!["constant_score"]!["boost"]!)];
        Assert.Equal(scores.OrderDescending(), scores);
    }

    [Fact]
    public void Numbers_are_written_in_full_whatever_the_culture()
    {
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo("sv-SE");
        Assert.Equal(
            "x:[-0.00000015 TO 1200000000000000000000]",
            (string?)Tiny.Number.With(0.5).Ask("""{ "min": -1.5e-7, "max": 1.2e21 }""").In("solr").Filter);

        var random = new Random(1);
        for (var i = 0; i < 2000; i++)
        {
            var number = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-30, 30));
            const NumberStyles NoExponent = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
            Assert.Equal(number, double.Parse(Numbers.Plain(number), NoExponent, CultureInfo.InvariantCulture));
        }
    }
}
