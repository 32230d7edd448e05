using RewriteService.Core.Answers;
using RewriteService.Core.Schema;
using RewriteService.Core.Tests.Support;
using RewriteService.Core.Words;

namespace RewriteService.Core.Tests.Words;

public sealed class WordPropertyTests
{
    [Fact]
    public void Counts_with_words_agree_with_a_plain_recount_and_the_k_nearest_are_kept() => Seeds.Each(150, seed =>
    {
        var catalog = new WordyCatalog(seed);
        for (var i = 0; i < 4; i++)
        {
            var request = catalog.Request();
            var answer = catalog.Table.Rewrite(request, options => options);
            var oracle = new Oracle(catalog.Definition, catalog.Items, catalog.Plain.Distances, request);
            var (k, typed) = (request.Options.K, request.Words!.Split(", "));
            var words = answer.Words!;
            AddWordDistances(oracle, catalog.Items, answer);

            int[] matching = [.. oracle.Matching(answer.Terms).Where(row => Passes(catalog.Items[row], words))];
            int[] allowed =
                [.. oracle.Allowed.Where(row => typed.Any(word => WordyCatalog.Has(catalog.Items[row], word)))];
            var original = oracle.Exact.Where(row => typed.All(word => WordyCatalog.Has(catalog.Items[row], word)));

            var reported = words.All.Concat(words.Any).Concat(words.Dropped);
            Assert.Equal(typed.Order(), reported.Select(word => word.Text).Order());
            Assert.Equal(oracle.Count(original), answer.OriginalCount);
            Assert.Equal(oracle.Count(matching), answer.Count);
            Assert.Equal(oracle.MeanDistance(matching, k), answer.MeanDistance!.Value, 1e-8);
            Assert.Equal(Math.Min(k, oracle.Count(allowed)), Math.Min(k, oracle.Count(matching)));
            Assert.Empty(matching.Except(allowed));
            if (answer.Status != RewriteStatus.Unchanged)
            {
                Assert.Equal(oracle.TopDistance(allowed, k), oracle.TopDistance(matching, k), 1e-8 * k);
            }
        }
    });

    internal static bool Passes(CatalogItem item, RelaxedWords words) =>
        words.All.All(word => WordyCatalog.Has(item, word.Text))
        && (words.Any.Count == 0 || words.Any.Any(word => WordyCatalog.Has(item, word.Text)));

    /// <summary>The weights are the product's. What each is multiplied by is worked out here.</summary>
    private static void AddWordDistances(Oracle oracle, CatalogItem[] items, Answer answer)
    {
        var words = answer.Query.Words!.Words;
        var ofAttributes = oracle.Terms.Where(term => !term.IsLocked).Sum(term => term.Weight);
        for (var row = 0; row < items.Length; row++)
        {
            var sum = oracle.Distances[row] * ofAttributes
                + words.Sum(word => word.Weight * Distance(items[row], word));
            oracle.Distances[row] = sum / (ofAttributes + words.Sum(word => word.Weight));
        }

        static double Distance(CatalogItem item, QueryWord word) =>
            WordyCatalog.Has(item, "title", word.Text) ? 0 : WordyCatalog.Has(item, "body", word.Text) ? 0.5 : 1;
    }
}
