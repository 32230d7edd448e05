using System.Text.Json.Nodes;
using Lucene.Net.QueryParsers.Classic;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Elastic;
using RewriteService.Engines.Tests.Dialects.Readers;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Dialects;

/// <summary>Each dialect's filter finds exactly the answer's items, and its ranking puts them nearest first.</summary>
public sealed class GeneratedShopTests
{
    public static TheoryData<int> Seeds => Shop.Seeds;

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Lucene(int seed)
    {
        var shop = new Shop(seed);
        using var index = new LuceneReader(shop.Documents);
        foreach (var answer in shop.Answers())
        {
            var filter = (string)answer.In("lucene").Filter!;
            shop.CheckItems(answer, index.Search(filter, Operator.OR), filter);
            shop.CheckItems(answer, index.Search(filter, Operator.AND), filter);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Solr(int seed)
    {
        var shop = new Shop(seed);
        using var index = new LuceneReader(shop.Documents);
        foreach (var answer in shop.Answers())
        {
            var solr = answer.In("solr");
            var score = solr.Ranking is null ? _ => 0 : new SolrSortReader((string)solr.Ranking!, index).Descending();
            shop.CheckRanking(
                answer, index.Search((string)solr.Filter!).OrderByDescending(id => score(shop.Documents[id])), solr);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Elasticsearch(int seed)
    {
        var shop = new Shop(seed);
        foreach (var answer in shop.Answers())
        {
            var elastic = answer.In("elasticsearch");
            var found = shop.Documents.Where(document => ElasticReader.Score(elastic.Filter, document) is not null)
                .OrderByDescending(
                    document => elastic.Ranking is null ? 0 : ElasticReader.Score(elastic.Ranking, document) ?? 0);
            shop.CheckRanking(answer, found.Select(document => document.Id), elastic, tolerance: 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_search_that_the_Elasticsearch_backend_sends(int seed)
    {
        var shop = new Shop(seed + 100);
        foreach (var answer in shop.Answers())
        {
            var query = ElasticRequest.Body(answer, new Page(0, 10), new BackendSettings { Connection = "" })["query"]!;
            var found = shop.Documents.Select(document => (document.Id, Score: ElasticReader.Score(query, document)))
                .Where(hit => hit.Score is not null)
                .OrderByDescending(hit => hit.Score);
            shop.CheckRanking(answer, found.Select(hit => hit.Id), query, tolerance: 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Meilisearch(int seed) => Check(
        new Shop(seed),
        "meilisearch",
        filter => new MeilisearchReader((string)filter!).Filter(),
        (_, ranking) => ByField((string)Assert.Single(ranking.AsArray())!, ':', missing: double.MinValue));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void OData(int seed) => Check(
        new Shop(seed, awkwardNames: false),
        "odata",
        filter => new ODataReader((string)filter!).Passes,
        (_, ranking) => ByField(
            (string)ranking!,
            ' ',
            missing: $"{ranking}".EndsWith(" asc", StringComparison.Ordinal) ? double.MaxValue : double.MinValue));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Algolia(int seed) => Check(
        new Shop(seed, awkwardNames: false, allows: text => !text.StartsWith('-')),
        "algolia",
        filter => document => AlgoliaReader.Passes(filter, document),
        (_, ranking) => document => AlgoliaReader.Score(ranking, document),
        tolerance: 5e-4,
        ranks: term => term.Attribute.Definition.EffectiveFieldType != FieldType.Number);

    /// <summary>
    /// Two attributes of these shops have few enough steps for the ranking to be exact; more may be merged into bands.
    /// </summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Typesense(int seed) => Check(
        new Shop(seed, awkwardNames: false, allows: IsPlainToTypesense),
        "typesense",
        filter => new TypesenseReader((string)filter!).Filter(),
        (answer, ranking) => !$"{ranking}".StartsWith("_eval", StringComparison.Ordinal)
            ? ByField($"{ranking}", ':', missing: double.MinValue)
            : new TypesenseReader($"{ranking}").Eval() is var score
                && answer.Terms.Count(term => term.IsRelaxed) <= 2 ? score
            : null);

    [Fact]
    public void A_missing_item_or_a_wrong_order_fails_the_check()
    {
        var shop = new Shop(1);
        using var index = new LuceneReader(shop.Documents);
        var answer = shop.Answers()
            .First(answer => answer.Terms.Count(term => term.IsRelaxed) > 1 && answer.Count > 10);
        int[] farthestFirst =
            [.. index.Search((string)answer.In("lucene").Filter!).OrderByDescending(id => shop.Distance(answer, id))];

        Assert.NotNull(Record.Exception(() => shop.CheckItems(answer, farthestFirst[1..], null)));
        Assert.NotNull(Record.Exception(() => shop.CheckRanking(answer, farthestFirst, null)));
    }

    /// <summary>The values that it merges or refuses have tests of their own.</summary>
    private static bool IsPlainToTypesense(string text) =>
        text.Any(char.IsLetterOrDigit) && !text.Contains('`') && text is not ([.., '\\' or '*'] or "a|b" or "a:b");

    private static void Check(
        Shop shop,
        string dialect,
        Func<JsonNode, Predicate<Document>> readFilter,
        Func<Answer, JsonNode, Func<Document, double>?> readRanking,
        double tolerance = 1e-9,
        Func<Term, bool>? ranks = null)
    {
        var ranked = 0;
        foreach (var answer in shop.Answers())
        {
            var translation = answer.In(dialect);
            var found = Array.FindAll(shop.Documents, readFilter(translation.Filter));
            shop.CheckItems(answer, found.Select(document => document.Id), translation);
            if (translation is { Ranking: { } ranking } && readRanking(answer, ranking) is { } score)
            {
                var order = found.OrderByDescending(score).Select(document => document.Id);
                shop.CheckRanking(answer, order, translation, tolerance, ranks);
                ranked++;
            }
        }

        Assert.NotEqual(0, ranked);
    }

    private static Func<Document, double> ByField(string sort, char separator, double missing)
    {
        var mark = sort.LastIndexOf(separator);
        var sign = sort[(mark + 1)..] switch { "asc" => -1, "desc" => 1, _ => throw new FormatException(sort) };
        return document => document.Fields[sort[..mark]].Select(value => sign * value.Number).SingleOrDefault(missing);
    }
}
