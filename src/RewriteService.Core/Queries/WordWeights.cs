using RewriteService.Core.Distances;
using RewriteService.Core.Words;

namespace RewriteService.Core.Queries;

/// <summary>
/// Weighs a query's words by their rarity, and with them the conditions that were read from words, so that on average
/// each weighs as much as an attribute. Giving up the thing wanted costs more than any other, so it goes last.
/// </summary>
internal static class WordWeights
{
    /// <summary>How many times the dearest of the others it costs at least to give up the thing.</summary>
    private const double Lead = 1.05;

    /// <summary>A category that is nearer than this to the one wanted is as good as the same.</summary>
    private const double LeastStep = 0.05;

    /// <param name="bindings">Those from <paramref name="firstOfText"/> on are of the text, and are reweighed.</param>
    /// <param name="thingAttribute">The attribute whose condition names the thing wanted, if no word does.</param>
    public static WordQuery Weigh(
        WordIndex index, QueryWord[] words, List<Binding> bindings,
        int firstOfText, bool saysMore, string? thingAttribute)
    {
        var postings = Array.ConvertAll(words, word => word.In(index));
        var wordsCount = Array.Exists(words, word => word.Role != WordRole.Matched);

        // The words' weights, and after them the bindings'. A word that no item has is no rival: it goes anyway.
        var weights = new double[words.Length + bindings.Count];
        var thing = -1;
        var stepOfThing = 1.0;
        var dearestRival = 0.0;
        for (var i = 0; i < words.Length; i++)
        {
            weights[i] = words[i].Role == WordRole.Matched ? 0 : RarityOf(postings[i].Count);
            if (words[i] is { Role: WordRole.Wanted, IsThing: true } && thing < 0)
            {
                thing = i;
            }
            else if (words[i].Role == WordRole.Wanted && postings[i].Count > 0)
            {
                dearestRival = Math.Max(dearestRival, weights[i]);
            }
        }

        for (var i = firstOfText; i < bindings.Count; i++)
        {
            var (attribute, measure) = (bindings[i].Attribute, bindings[i].Measure);
            if (bindings[i].IsLocked || attribute.Values.IsOrdered)
            {
                continue;
            }

            var weight = wordsCount ? RarityOf(attribute.Histogram.Count(measure.Exact)) : 1;
            weights[words.Length + i] = weight;
            if (attribute.Name == thingAttribute && thing < 0)
            {
                thing = words.Length + i;
                stepOfThing = Math.Max(LeastStep, measure.NearestOther);
            }
            else
            {
                dearestRival = Math.Max(dearestRival, weight);
            }
        }

        if (thing >= 0)
        {
            weights[thing] = Math.Max(weights[thing], Lead * dearestRival / stepOfThing);
        }

        var mean = weights.Where(weight => weight > 0).DefaultIfEmpty(1).Average();
        for (var i = 0; i < words.Length; i++)
        {
            words[i] = words[i] with { Weight = weights[i] / mean, Rarity = RarityOf(postings[i].Count) };
        }

        for (var i = firstOfText; i < bindings.Count; i++)
        {
            var weight = weights[words.Length + i];
            bindings[i] = weight > 0 ? bindings[i] with { Emphasis = weight / mean } : bindings[i];
        }

        return new WordQuery(index, words, postings, saysMore);

        double RarityOf(int items) => Rarity.Of(items, index.ItemCount);
    }
}
