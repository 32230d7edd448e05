using System.Text.Json;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;
using RewriteService.Engines.Tests.Dialects.Readers;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Dialects;

/// <summary>Engines that compare less of a text than we do.</summary>
public sealed class MergedValueTests
{
    [Theory]
    [InlineData("typesense", "HDR10+", "HDR10")]
    [InlineData("typesense", "1.5 L", "15 L")]
    [InlineData("typesense", "Rosé", "rose")]
    [InlineData("meilisearch", "m²", "m2")]
    public void A_value_that_the_engine_takes_for_another_is_warned_of(string dialect, string value, string twin)
    {
        var answer = Tiny.Text.With(value, twin, "other").Ask($$"""{ "exclude": ["{{value}}"] }""");
        Assert.StartsWith(
            $"{dialect} takes '{value}' and '{twin}' of 'x' for one value", Assert.Single(answer.In(dialect).Warnings));
    }

    [Fact]
    public void Spellings_of_one_value_and_twins_that_the_filter_lacks_are_not() =>
        Assert.Empty(Tiny.Text.With("Sony", "SONY", "A", "A+").Ask("\"sony\"").In("typesense").Warnings);

    [Fact]
    public void Typesense_gets_no_stand_in_made_of_symbols()
    {
        var translation = Tiny.Text.With("A", "/", "B").Ask("\"A\"", k: 3).In("typesense");
        Assert.DoesNotContain("/", $"{translation.Filter} {translation.Ranking}");
        Assert.Contains("such as '/'", Assert.Single(translation.Warnings));
    }

    [Fact]
    public void Quotes_around_a_value_do_not_make_it_a_phrase_in_Typesense() =>
        Assert.Equal("x:=[`a b`]", (string?)Tiny.Text.With("\"a b\"").Ask("\"\\\"a b\\\"\"").In("typesense").Filter);

    [Fact]
    public void Typesense_finds_the_counted_items_unless_we_warn_or_refuse()
    {
        var exact = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            Scalar[] values = [.. Enumerable.Range(0, 6).Select(_ => new Scalar(AnyText(random)))];
            var asked = JsonSerializer.Serialize(new[] { AnyText(random), values[0].ToString() });
            var condition = seed % 3 == 0 ? $$"""{ "exclude": {{asked}} }""" : asked;
            var answer = Tiny.Text.With(values).Ask(condition, random.Next(1, 5));
            try
            {
                var translation = answer.In("typesense");
                var passes = new TypesenseReader($"{translation.Filter}").Filter();
                var found = values.Count(value => passes(new(0, new Dictionary<string, Scalar[]> { ["x"] = [value] })));
                Assert.True(found == answer.Count || translation.Warnings.Count > 0, $"Seed {seed}");
                exact += translation.Warnings.Count == 0 ? 1 : 0;
            }
            catch (RequestException refusal)
            {
                Assert.Contains("no letter or digit", refusal.Message);
            }
        }

        Assert.InRange(exact, 50, 250);
    }

    private static string AnyText(Random random) =>
        new string(random.GetItems<char>("aAb1+./ ", 3)).Trim() is [_, ..] text ? text : "a";
}
