using RewriteService.Core.Collections;

namespace RewriteService.Core.Items;

/// <summary>
/// The product of each item. A product's number is the rank of its key, and an item with no key is a product of its
/// own, numbered after those.
/// </summary>
internal sealed class ProductList(SortedKeys keys, int[] productOfItem)
{
    public SortedKeys Keys => keys;

    public int[] OfItem => productOfItem;

    public int Count { get; } = productOfItem.Max() + 1;

    private Rows<int> ItemsOfProduct => field ??= Rows.Grouped(productOfItem, Count);

    public ReadOnlySpan<int> ItemsWith(string key) => keys.Find(key) is >= 0 and var rank && rank < Count ? ItemsOfProduct[rank] : [];

    /// <param name="ranks">For each item, the rank of its product's key.</param>
    public static ProductList Of(SortedKeys keys, int[] ranks)
    {
        var next = keys.Count;
        return new ProductList(keys, Array.ConvertAll(ranks, rank => rank == SortedKeys.Builder.None ? next++ : rank));
    }
}
