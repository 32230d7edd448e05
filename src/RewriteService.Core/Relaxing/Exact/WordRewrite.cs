using RewriteService.Core.Collections;
using RewriteService.Core.Queries;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;
using RewriteService.Core.Words;

namespace RewriteService.Core.Relaxing.Exact;

/// <summary>
/// The smallest filter around the k nearest items of a query with words. Nothing is cut from it to lower the mean: a
/// shopper who typed words expects the best matches, all of them.
/// </summary>
internal static class WordRewrite
{
    public static Relaxation Relax(RewriteContext context)
    {
        var nearest = NearestItems(context);
        var filter = nearest.Length == 0 ? context.Unrelaxed() : Around(context, nearest);
        return new BestFilter(context, filter, context.Counter.Tally(filter)).ToRelaxation();
    }

    private static int[] NearestItems(RewriteContext context)
    {
        var words = context.Query.Words!;
        var widest = context.Widest();
        var nearest = new NearestItems(context.K, context.Workspace.Population.Products);
        context.Items.OfferItemsWithWords(nearest, widest);

        var weightOfWanted = words.Words.Where(word => word.Role == WordRole.Wanted).Sum(word => word.Weight);
        if (words.MayAllGo && nearest.Radius >= weightOfWanted / context.Query.TotalWeight)
        {
            // Unless an unwanted word sets them apart, only the nearest by their attributes can make up the number.
            var candidates = words.Unwanted == 0 ? NearestRewrite.AroundNearest(context) : widest;
            context.Items.OfferItemsWithoutWords(nearest, candidates);
        }

        return nearest.ToArray();
    }

    private static Filter Around(RewriteContext context, int[] items)
    {
        var selections = new Selection[context.Terms.Length];
        for (var i = 0; i < selections.Length; i++)
        {
            var term = context.Terms[i];
            var codes = items.Select(item => context.Items.EntryOf(item, term))
                .Where(entry => !term.Exact.Admits(term.Attribute.Histogram, entry))
                .Select(term.Measure.NearestCode);
            selections[i] = Hull.Of(context, i, [.. codes]);
        }

        Array.Sort(items);
        return new Filter(selections, WordsAround(context, Array.ConvertAll(items, context.Items.WordsOf)));
    }

    /// <summary>
    /// The words that all the items have; or failing that, a few of which each has one, the rarer the better.
    /// </summary>
    private static WordFilter WordsAround(RewriteContext context, ulong[] wordsOfItems)
    {
        var shared = wordsOfItems.Aggregate((common, own) => common & own);
        if (shared != 0 || wordsOfItems.Contains(0UL))
        {
            return new WordFilter(shared);
        }

        var rarestFirst = context.Items.ByRarity(context.Query.Words!.Wanted);
        var any = wordsOfItems.Aggregate((some, own) => some | own);
        foreach (var word in rarestFirst.Reverse())
        {
            var others = any.Without(word, when: true);
            any = Array.TrueForAll(wordsOfItems, own => (own & others) != 0) ? others : any;
        }

        return new WordFilter(All: 0, any);
    }
}
