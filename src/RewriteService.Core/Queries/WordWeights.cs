using RewriteService.Core.Distances;
using RewriteService.Core.Words;

namespace RewriteService.Core.Queries;

/// <summary>
/// Weighs a query's words by their rarity, and with them the conditions that were read from words, so that on average
/// each weighs as much as an attribute. The thing wanted outweighs any other, and so is given up last.
/// </summary>
internal static class WordWeights
{
    /// <summary>How many times the heaviest of the others the thing wanted weighs at least.</summary>
    private const double LeadOfWord = 1.05;

    /// <summary>More, since a neighbouring category is only a fraction of the way that a lacking word is.</summary>
    private const double LeadOfCondition = 4;

    /// <param name="bindings">Those from <paramref name="firstOfText"/> on were read from the text, and are reweighed.</param>
    /// <param name="thingAttribute">The attribute whose condition names the thing wanted, if no word does.</param>
    public static WordQuery Weigh(
        WordIndex index, QueryWord[] words, List<Binding> bindings, int firstOfText, bool saysMore, string? thingAttribute)
    {
        var postings = Array.ConvertAll(words, word => word.In(index));
        var weights = new double[words.Length + bindings.Count];
        var thing = Array.FindIndex(words, word => word is { IsThing: true, Role: WordRole.Wanted });
        for (var i = 0; i < words.Length; i++)
        {
            weights[i] = words[i].Role == WordRole.Matched ? 0 : WeightOf(postings[i].Count);
        }

        var counts = Array.Exists(weights, weight => weight > 0);
        for (var i = firstOfText; i < bindings.Count; i++)
        {
            if (bindings[i] is { IsLocked: false, Attribute.Values.IsOrdered: false } label)
            {
                weights[words.Length + i] = counts ? WeightOf(label.Attribute.Histogram.Count(label.Measure.Exact)) : 1;
                thing = label.Attribute.Name == thingAttribute ? words.Length + i : thing;
            }
        }

        if (thing >= 0)
        {
            var known = weights.Where((_, i) => i != thing && (i >= words.Length || (postings[i].Count > 0 && words[i].Role == WordRole.Wanted)));
            var lead = thing < words.Length ? LeadOfWord : LeadOfCondition;
            weights[thing] = Math.Max(weights[thing], lead * known.DefaultIfEmpty().Max());
        }

        var mean = weights.Where(weight => weight > 0).DefaultIfEmpty(1).Average();
        for (var i = firstOfText; i < bindings.Count; i++)
        {
            bindings[i] = weights[words.Length + i] is > 0 and var weight ? bindings[i] with { Emphasis = weight / mean } : bindings[i];
        }

        QueryWord[] weighed = [.. words.Select((word, i) => word with { Weight = weights[i] / mean, Rarity = WeightOf(postings[i].Count) })];
        return new WordQuery(index, weighed, postings, saysMore);

        double WeightOf(int items) => Rarity.Of(items, index.ItemCount);
    }
}
