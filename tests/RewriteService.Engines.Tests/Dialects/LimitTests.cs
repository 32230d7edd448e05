using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RewriteService.Core.Answers;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Elastic;
using RewriteService.Engines.Dialects;
using RewriteService.Engines.Tests.Dialects.Readers;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Dialects;

/// <summary>What is sent stays within each engine's default limits, counted here from the output alone.</summary>
public sealed class LimitTests
{
    private const int LuceneClauses = 1024;

    private static readonly (int Seed, Warehouse Warehouse, Answer[] Answers)[] Cases =
    [
        .. from seed in Enumerable.Range(1, 3)
           let warehouse = new Warehouse(seed)
           select (seed, warehouse, warehouse.Answers().ToArray()),
    ];

    private static readonly Answer[] WithWords = [.. Cases.SelectMany(one => one.Warehouse.AnswersWithWords())];

    public static TheoryData<string> Dialects => [.. Dialect.All.Select(dialect => dialect.Name)];

    [Theory]
    [MemberData(nameof(Dialects))]
    public void A_translation_stays_within_the_limits_or_is_refused_with_the_reason(string dialect)
    {
        var translated = 0;
        foreach (var (seed, _, answers) in Cases)
        {
            var translations = answers.Select(answer => Unrefused(() => answer.In(dialect)));
            foreach (var usage in translations.OfType<Translation>().Select(one => Usage(dialect, one)))
            {
                Assert.All(usage, use => Assert.True(use.Used <= use.Limit, $"Seed {seed}: {use}"));
                translated++;
            }
        }

        Assert.True(translated > Cases.Sum(one => one.Answers.Length) / 2, $"Only {translated} were translated.");
    }

    [Theory]
    [MemberData(nameof(Dialects))]
    public void Words_stay_within_the_limits_or_a_warning_says_why_there_is_no_match(string dialect)
    {
        var translations = Array.ConvertAll(WithWords, answer => answer.In(dialect));
        Assert.Contains(translations, translation => translation.Match is not null);
        foreach (var translation in translations)
        {
            Assert.True(translation.Match is not null || translation.Warnings.Count > 0);
            var usage = translation.Match is { } match ? Usage(dialect, translation, match) : [];
            Assert.All(usage, use => Assert.True(use.Used <= use.Limit, $"{use}"));
        }
    }

    [Fact]
    public void A_search_of_a_cluster_stays_within_the_limit_with_its_keywords()
    {
        var settings = new BackendSettings { Connection = "" };
        var leaves = Cases.SelectMany(one => one.Answers)
            .Select(answer => Unrefused(() => ElasticRequest.Body(answer, new Page(0, 10), settings)))
            .OfType<JsonObject>()
            .Select(body => ElasticReader.Leaves(body["query"]!));
        Assert.InRange(leaves.Max(), LuceneClauses * 3 / 4, LuceneClauses);
    }

    [Fact]
    public void Numbers_that_were_joined_into_ranges_find_the_counted_items_on_Lucene()
    {
        foreach (var (seed, warehouse, answers) in Cases)
        {
            using var index = new LuceneReader(warehouse.Documents);
            foreach (var answer in answers)
            {
                if (Unrefused(() => answer.In("lucene")) is { } translation)
                {
                    Assert.Equal((seed, answer.Count), (seed, index.Search((string)translation.Filter!).Length));
                }
            }
        }
    }

    [Theory]
    [InlineData("lucene", "x:([400 TO 599] OR [1300 TO 1699])")]
    [InlineData("solr", "x:([400 TO 599] OR [1300 TO 1699])")]
    [InlineData("odata", "(x ge 400 and x le 599 or x ge 1300 and x le 1699)")]
    [InlineData("algolia", """{"facetFilters":[],"numericFilters":[["x:400 TO 599","x:1300 TO 1699"]]}""")]
    public void Neighbouring_numbers_become_ranges(string dialect, string expected)
    {
        int[] wanted = [.. Enumerable.Range(400, 200), .. Enumerable.Range(1300, 400)];
        var filter = Numbers(2000).Ask($"[{string.Join(',', wanted)}]").In(dialect).Filter;
        Assert.Equal(expected, filter is JsonObject ? filter.ToJsonString() : $"{filter}");
    }

    [Fact]
    public void A_short_list_of_numbers_admits_nothing_between_them() => Assert.Equal(
        "x:([50 TO 50] OR [55 TO 55])", (string?)Tiny.Number.With(50, 55).Ask("[50, 55]").In("solr").Filter);

    [Fact]
    public void A_filter_past_the_limit_is_refused_and_names_the_attribute()
    {
        var everyOther = Numbers(2000).Ask($"[{string.Join(',', Enumerable.Range(0, 600).Select(half => 2 * half))}]");
        Assert.Contains(
            "solr cannot express a filter of 1200 clauses: the engine takes 1024. The most are on 'x'.",
            Assert.Throws<RequestException>(() => everyOther.In("solr")).Message);
        Assert.Equal(
            "The filter has 600 clauses, and odata may refuse more than 200.",
            Assert.Single(everyOther.In("odata").Warnings));
    }

    [Fact]
    public void Solr_takes_a_long_list_of_texts_as_one_clause_and_Lucene_does_not()
    {
        var table = Tiny.Text.With([.. Enumerable.Range(0, 1500).Select(number => new Scalar($"v{number}"))]);
        var answer = table.Ask("\"v1\"", k: 1200);
        Assert.Equal(1200, $"{answer.In("solr").Filter}".Split(" OR ").Length);
        Assert.Throws<RequestException>(() => answer.In("lucene"));
    }

    private static Table Numbers(int count) =>
        Tiny.Number.With([.. Enumerable.Range(0, count).Select(number => new Scalar(number))]);

    private static T? Unrefused<T>(Func<T> translate)
        where T : class
    {
        try
        {
            return translate();
        }
        catch (RequestException refusal)
        {
            Assert.Equal(Dialect.InexpressibleCode, refusal.Faults[0].Code);
            Assert.Matches(@"a filter of \d+ clauses: the engine takes \d+\. The most are on '\w+'", refusal.Message);
            return null;
        }
    }

    private static IEnumerable<(string What, int Used, int Limit)> Usage(string dialect, Translation translation)
    {
        var (filter, ranking) = translation;
        var isWarned = translation.Warnings.Any(warning => warning.Contains("may refuse", StringComparison.Ordinal));
        return dialect switch
        {
            "elasticsearch" or "opensearch" =>
                [("leaves", ElasticReader.Leaves(filter) + ElasticReader.Leaves(ranking), LuceneClauses)],
            "lucene" => [("leaves", Count(filter, @" TO |""m?\d+""|\*:\*"), LuceneClauses)],
            "solr" => SolrUsage($"{filter}", $"{ranking}"),
            "meilisearch" => [("depth", Depth($"{filter}"), 150)],
            "typesense" => TypesenseUsage($"{filter}", $"{ranking}"),
            "algolia" =>
            [
                ("filters with no warning", isWarned ? 0 : Count(filter, @"\w""?(:|\\u003[CE]=)"), 1000),
                ("optional filters", Count(ranking, "score="), 250),
            ],
            "odata" => [("clauses with no warning", isWarned ? 0 : Count(filter, @" (eq|ge|le) |search\.in"), 200)],
            "postgresql" => [("parameters", filter["parameters"]!.AsArray().Count, ushort.MaxValue)],
            _ => throw new NotSupportedException($"State the limits of {dialect} here."),
        };
    }

    private static IEnumerable<(string What, int Used, int Limit)> Usage(
        string dialect, Translation translation, JsonNode match)
    {
        const string Leaf = @"""[\w ]+""| TO |\*:\*";
        var (filter, ranking) = translation;
        var isWarned = translation.Warnings.Any(warning => warning.Contains("may refuse", StringComparison.Ordinal));
        return dialect switch
        {
            "elasticsearch" or "opensearch" =>
                [("leaves", new[] { filter, ranking, match }.Sum(ElasticReader.Leaves), LuceneClauses)],
            "lucene" => [("leaves", Count(filter, Leaf) + Count(match, Leaf), LuceneClauses)],
            "solr" => $"{match["sort"]}".Split("query(").Append($"{match["fq"]}")
                .Select(query => ("leaves", Count(query, Leaf), LuceneClauses)),
            "meilisearch" => [("words", Count(match["q"], @"\w+"), 10)],
            "typesense" => [("operations", 2 * Count($"{filter} && {match["filter_by"]}", @"&&|\|\|") + 1, 100)],
            "algolia" => [("bytes", $"{match["query"]}".Length, 512)],
            "odata" =>
                [("clauses with no warning", isWarned ? 0 : Count($"{filter} {match}", @" (eq|ge|le) |search\."), 200)],
            _ => [("parameters", new[] { filter, match }.Sum(part => part["parameters"]!.AsArray().Count), 65_535)],
        };
    }

    /// <summary>Only an fq makes one clause of more than 16 terms.</summary>
    private static IEnumerable<(string, int, int)> SolrUsage(string filter, string ranking)
    {
        var collapsed = Regex.Replace(filter, @"\(""\w+""( OR ""\w+""){16,}\)", "\"0\"");
        return ranking.Split("query(").Skip(1).Select(query => query.Split("^=")[0]).Prepend(collapsed).Select(query =>
            ("leaves", 2 * Count(query, " TO ") + Count(query, @"""m?\d+""|\*:\*"), LuceneClauses));
    }

    /// <summary>Conditions and the operators between them both count, in each expression alone.</summary>
    private static IEnumerable<(string, int, int)> TypesenseUsage(string filter, string ranking) =>
    [
        .. ranking.Split(",(").Append(filter).Select(part => ("operations", 2 * Count(part, "&&") + 1, 100)),
        ("sums", ranking.Split(",(").Length, 128),
    ];

    private static int Count(JsonNode? output, string pattern) => Regex.Count($"{output}", pattern);

    private static int Depth(string filter)
    {
        var depth = 0;
        var deepest = 0;
        foreach (var character in filter)
        {
            depth += character switch { '(' => 1, ')' => -1, _ => 0 };
            deepest = Math.Max(deepest, depth);
        }

        return deepest;
    }
}
