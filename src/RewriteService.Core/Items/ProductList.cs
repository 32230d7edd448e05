using RewriteService.Core.Collections;

namespace RewriteService.Core.Items;

/// <summary>
/// The product of each item. A product's number is the rank of its key. An item with no key is a product of its own,
/// numbered after those, as is a product that is written later.
/// </summary>
internal sealed record ProductList
{
    private readonly Lazy<Rows<int>> _builtItems;

    public ProductList(SortedKeys keys, int[] productOfItem)
    {
        Keys = keys;
        OfItem = productOfItem;
        Numbers = Math.Max(keys.Count, productOfItem.Max() + 1);
        Count = Numbers;
        _builtItems = new(() => Rows.Grouped(productOfItem, Numbers), LazyThreadSafetyMode.PublicationOnly);
    }

    public SortedKeys Keys { get; }

    public int[] OfItem { get; init; }

    /// <summary>Every product's number is below this.</summary>
    public int Numbers { get; init; }

    /// <summary>How many products have an item.</summary>
    public int Count { get; init; }

    /// <summary>The items written since the build, and how many items this view has in all.</summary>
    public (AddedKeys Keys, int Among)? Added { get; init; }

    /// <param name="ranks">For each item, the rank of its product's key.</param>
    public static ProductList Of(SortedKeys keys, int[] ranks)
    {
        var next = keys.Count;
        return new ProductList(keys, Array.ConvertAll(ranks, rank => rank == SortedKeys.Builder.None ? next++ : rank));
    }

    /// <summary>The items may have gone since.</summary>
    public ReadOnlySpan<int> ItemsWith(string key)
    {
        var built = Keys.Find(key) is >= 0 and var rank ? _builtItems.Value[rank] : [];
        return Added is var (added, among) ? (int[])[.. built, .. added.ItemsWith(key, among)] : built;
    }
}
