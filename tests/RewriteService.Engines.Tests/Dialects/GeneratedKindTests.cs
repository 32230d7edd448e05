using System.Text.Json.Nodes;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Tests.Dialects.Readers;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Dialects;

/// <summary>
/// With dates, places, trees and orMissing too, each dialect's filter finds as many items as were counted.
/// </summary>
public sealed class GeneratedKindTests
{
    private static readonly AttributeDefinition Place = new() { Name = "x", Type = AttributeType.Geo };
    private static readonly AttributeDefinition Date = new() { Name = "x", Type = AttributeType.Date };

    public static TheoryData<int> Seeds => Resort.Seeds;

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Elasticsearch_also_ranks_them(int seed)
    {
        var resort = new Resort(seed);
        var documents = resort.Documents();
        foreach (var answer in resort.Answers())
        {
            var (filter, ranking) = answer.In("elasticsearch");
            var found = Array.FindAll(documents, document => ElasticReader.Score(filter, document) is not null);
            Assert.Equal((answer.Text, answer.Count), (answer.Text, found.Length));
            var ranked = found.OrderByDescending(one => ranking is null ? 0 : ElasticReader.Score(ranking, one) ?? 0);
            resort.CheckOrder(answer, ranked.Select(document => document.Id));
        }
    }

    [Theory]
    [InlineData("lucene")]
    [InlineData("solr")]
    public void Lucenes_own_parser_reads_all_but_places(string dialect)
    {
        var resort = new Resort(1);
        var documents = resort.Documents();
        using var index = new LuceneReader(documents) { AllowsLoneStar = dialect == "solr" };
        foreach (var answer in resort.Answers(leftOut: IsPlace))
        {
            var (filter, ranking) = answer.In(dialect);
            var found = Array.ConvertAll(index.Search((string)filter!), id => documents[id]);
            Assert.Equal((answer.Text, answer.Count), (answer.Text, found.Length));
            if (ranking is not null)
            {
                var ranked = found.OrderByDescending(new SolrSortReader((string)ranking!, index).Descending());
                resort.CheckOrder(answer, ranked.Select(document => document.Id));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Meilisearch(int seed) => Check(
        new Resort(seed, FieldType.Milliseconds),
        "meilisearch",
        filter => new MeilisearchReader((string)filter!).Filter(),
        leftOut: condition => IsPlace(condition) && IsOrMissing(condition));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Typesense(int seed) => Check(
        new Resort(seed, FieldType.Milliseconds), "typesense", filter => new TypesenseReader((string)filter!).Filter());

    [Theory]
    [MemberData(nameof(Seeds))]
    public void OData(int seed) => Check(new Resort(seed), "odata", filter => new ODataReader((string)filter!).Passes);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Algolia(int seed) => Check(
        new Resort(seed, FieldType.Milliseconds),
        "algolia",
        filter => document => AlgoliaReader.Passes(filter, document),
        leftOut: condition => IsPlace(condition) || IsOrMissing(condition));

    [Theory]
    [InlineData("solr", "_query_:\"{!geofilt sfield='x' pt=60,-10.5 d=2.0003}\"")]
    [InlineData("algolia", """{"facetFilters":[],"numericFilters":[],"aroundLatLng":"60,-10.5","aroundRadius":2001}""")]
    public void A_circle_is_in_the_engines_own_unit(string dialect, string expected)
    {
        var filter = Place.With(new GeoPoint(60, -10.5).ToNumber()).Ask("""{ "near": "60, -10.5", "within": 2 }""")
            .In(dialect).Filter;
        Assert.Equal(expected, filter is JsonObject ? filter.ToJsonString() : $"{filter}");
    }

    [Theory]
    [InlineData("lucene", "", "the classic syntax has no places")]
    [InlineData("postgresql", "", "two columns of numbers")]
    [InlineData("meilisearch", ", \"orMissing\": true", "no filter may name _geo")]
    [InlineData("algolia", ", \"orMissing\": true", "no test for a missing attribute")]
    public void What_an_engine_lacks_is_refused_with_the_reason(string dialect, string more, string reason)
    {
        var answer = Place.With(new GeoPoint(1, 2).ToNumber()).Ask($$"""{ "near": "1, 2"{{more}} }""");
        Assert.Contains(reason, Assert.Throws<RequestException>(() => answer.In(dialect)).Message);
    }

    [Fact]
    public void An_engine_with_no_dates_gets_them_as_text_and_a_warning()
    {
        var translation = Date.With(0, Dates.Day, 9 * Dates.Day).Ask("\"1970-01-01\"", k: 2).In("meilisearch");
        Assert.Equal("""x IN ["1970-01-01", "1970-01-02"]""", $"{translation.Filter}");
        Assert.Contains("no type for dates", Assert.Single(translation.Warnings));
    }

    [Fact]
    public void Dates_that_the_index_holds_as_the_catalogs_digits_stay_digits()
    {
        var table = (Date with { DateFormat = DateFormat.Yyyymmdd })
            .With(30 * Dates.Day, 31 * Dates.Day, 99 * Dates.Day);
        Assert.Equal("x:[19700131 TO 19700201]", $"{table.Ask("19700131", k: 2).In("solr").Filter}");
    }

    private static bool IsPlace(string condition) => condition.Contains("near", StringComparison.Ordinal);

    private static bool IsOrMissing(string condition) => condition.Contains("orMissing", StringComparison.Ordinal);

    private static void Check(
        Resort resort, string dialect, Func<JsonNode, Predicate<Document>> read, Func<string, bool>? leftOut = null)
    {
        var documents = resort.Documents();
        foreach (var answer in resort.Answers(leftOut))
        {
            var filter = answer.In(dialect).Filter;
            Assert.Equal(($"{filter}", answer.Count), ($"{filter}", Array.FindAll(documents, read(filter)).Length));
        }
    }
}
