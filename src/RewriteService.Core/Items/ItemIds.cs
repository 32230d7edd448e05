using RewriteService.Core.Collections;

namespace RewriteService.Core.Items;

/// <summary>From an id to the items that carry it: one as a rule, but a catalog may repeat an id or lack one.</summary>
/// <param name="items">Sorted by their ids.</param>
/// <param name="starts">Where each id's items start; empty if no id is repeated.</param>
internal sealed class ItemIds(SortedKeys keys, int[] items, int[] starts)
{
    public SortedKeys Keys => keys;

    public int[] Items => items;

    public int[] Starts => starts;

    /// <param name="ranks">For each item, the rank of its id.</param>
    public static ItemIds Of(SortedKeys keys, int[] ranks)
    {
        var items = Rows.Grouped(ranks, keys.Count);
        return new ItemIds(keys, items.Items, items.Items.Length == keys.Count ? [] : items.Starts);
    }

    /// <summary>Ids are compared to the letter, as a search index compares them.</summary>
    public ReadOnlySpan<int> ItemsWith(string id) => keys.Find(id.AsSpan().Trim()) is >= 0 and var rank ? ItemsAt(rank) : [];

    public ReadOnlySpan<int> ItemsAt(int rank) =>
        starts.Length == 0 ? items.AsSpan(rank, 1) : items.AsSpan(starts[rank]..starts[rank + 1]);
}
