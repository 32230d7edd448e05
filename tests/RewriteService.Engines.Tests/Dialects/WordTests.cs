using System.Text.Json.Nodes;
using Lucene.Net.QueryParsers.Classic;
using RewriteService.Core.Answers;
using RewriteService.Core.Schema;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Elastic;
using RewriteService.Engines.Dialects;
using RewriteService.Engines.Tests.Dialects.Readers;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Dialects;

/// <summary>With the manual's analyzer, a filter and its match find as many items as were counted.</summary>
public sealed class WordTests
{
    private static readonly string[] TextFields = ["title", "about"];

    private static readonly CatalogItem[] Oats =
    [
        .. "Peanut oats|Plain oats|Peanut-free oats|Rye".Split('|')
            .Select((title, id) => new CatalogItem(
                $"{id}", [[id == 3 ? "Rye & Co" : "Oda"], [], [1]], [new("title", title)])),
    ];

    public static TheoryData<int> Seeds => Boutique.Seeds;

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_dialect_that_has_a_reader_finds_the_counted_items(int seed)
    {
        var shop = new Boutique(seed);
        var documents = Boutique.Documents(shop.Items);
        using var index = new LuceneReader(documents, TextFields);

        // That analyzer does not make pairs of characters.
        var spaced = shop.Answers().Where(answer => answer.Query.Words!.Words.All(word => word.Text[0] < '\u3000'));
        foreach (var answer in spaced)
        {
            var (lucene, solr, odata) = (answer.In("lucene"), answer.In("solr"), answer.In("odata"));
            var elastic = ElasticRequest.Body(answer, new Page(0, 1), new() { Connection = "" })["query"]!;
            int[] counts =
            [
                index.Search($"{lucene.Filter} AND {lucene.Match}", Operator.OR).Length,
                index.Search($"{lucene.Filter} AND {lucene.Match}", Operator.AND).Length,
                index.Search($"{solr.Filter} AND {solr.Match!["fq"]}").Length,
                documents.Count(new ODataReader($"{odata.Filter} and {odata.Match ?? "true"}").Passes),
                documents.Count(document => ElasticReader.Score(elastic, document) is not null),
            ];
            Assert.All(counts, count => Assert.Equal((answer.Text, answer.Count), (answer.Text, count)));
        }
    }

    [Fact]
    public void An_item_that_denies_an_unwanted_word_comes_first_and_one_that_has_it_last()
    {
        var answer = Ask("oats without peanut", k: 3);
        var documents = Boutique.Documents(Oats)[..3];
        using var index = new LuceneReader(documents, TextFields);
        var solr = new SolrSortReader($"{answer.In("solr").Match!["sort"]}", index).Descending();
        var elastic = answer.In("elasticsearch").Match!;

        Assert.Equal([2, 1, 0], index.Search($"{answer.In("lucene").Match}"));
        Assert.Equal([2, 1, 0], documents.OrderByDescending(solr).Select(document => document.Id));
        Assert.Equal(
            [2, 1, 0], documents.OrderByDescending(one => ElasticReader.Score(elastic, one)).Select(one => one.Id));
    }

    [Theory]
    [InlineData("meilisearch", "plain oats", 3, """{"q":"oats ","matchingStrategy":"all"}""")]
    [InlineData("algolia", "plain oats", 3, """{"query":"oats plain","optionalWords":["plain"],""")]
    [InlineData("algolia", "oats rye", 4, """{"query":"oats rye","optionalWords":["oats","rye"],""")]
    [InlineData("typesense", "rye", 1, """{"q":"rye","query_by":"title,about,brand",""")]
    [InlineData(
        "typesense",
        "oats rye",
        4,
        "(title:`oats` || about:`oats` || title:`rye` || about:`rye` || brand:=[`Rye & Co`])")]
    public void The_engines_with_a_plain_query_get_parameters(string dialect, string words, int k, string expected)
    {
        var match = Ask(words, k).In(dialect).Match!;
        Assert.StartsWith(expected, (string?)match["filter_by"] ?? match.ToJsonString());
    }

    [Fact]
    public void Words_that_cannot_be_written_cost_only_the_match()
    {
        var translation = Ask("oats rye", k: 4).In("meilisearch");
        Assert.Null(translation.Match);
        Assert.StartsWith(
            "There is no match, because meilisearch cannot express a choice of words", translation.Warnings[0]);
    }

    [Fact]
    public void Operators_in_the_words_reach_no_engine()
    {
        var plain = Ask("oats rye", k: 1);
        var marked = Ask("""-\"OATS\"* `){!} ${Rye}'; -- \\""", k: 1);
        Assert.All(Dialect.All, dialect => Assert.True(
            JsonNode.DeepEquals(dialect.Translate(plain).Match, dialect.Translate(marked).Match), dialect.Name));
    }

    private static Answer Ask(string words, int k) =>
        Boutique.Ask(Boutique.Build(Boutique.Definition, Oats), $$"""{ "words": "{{words}}", "k": {{k}} }""");
}
