namespace RewriteService.Core.Words;

/// <summary>How many words each item has. A word says more of an item that has few.</summary>
internal sealed record ItemLengths(ItemLength[] OfItems, double MeanWhole, double MeanTitle)
{
    public static ItemLengths Of(int[] items, Occurrence[] occurrences, int itemCount)
    {
        var lengths = new ItemLength[itemCount];
        for (var i = 0; i < items.Length; i++)
        {
            lengths[items[i]] = lengths[items[i]].With(occurrences[i]);
        }

        return new ItemLengths(lengths, Mean(length => length.Whole), Mean(length => length.Title));

        double Mean(Func<ItemLength, int> part) => Math.Max(1, lengths.Select(part).DefaultIfEmpty().Average());
    }

    /// <summary>An item's lengths over the means.</summary>
    public (double Whole, double Title) Relative(int item) =>
        (OfItems[item].Whole / MeanWhole, OfItems[item].Title / MeanTitle);
}

internal readonly record struct ItemLength(ushort Whole, ushort Title)
{
    public ItemLength With(Occurrence occurrence) =>
        new(ushort.CreateSaturating(Whole + occurrence.Times),
            ushort.CreateSaturating(Title + (occurrence.IsInTitle ? 1 : 0)));
}
