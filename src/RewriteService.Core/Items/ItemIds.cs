using RewriteService.Core.Collections;

namespace RewriteService.Core.Items;

/// <summary>From an id to the items that carry it: one as a rule, but a catalog may repeat an id or lack one.</summary>
/// <param name="Items">Sorted by their ids.</param>
/// <param name="Starts">Where each id's items start; empty if no id is repeated.</param>
internal sealed record ItemIds(SortedKeys Keys, int[] Items, int[] Starts)
{
    /// <summary>The items written since the build, and how many items this view has in all.</summary>
    public (AddedKeys Keys, int Among)? Added { get; init; }

    /// <param name="ranks">For each item, the rank of its id.</param>
    public static ItemIds Of(SortedKeys keys, int[] ranks)
    {
        var items = Rows.Grouped(ranks, keys.Count);
        return new ItemIds(keys, items.Items, items.Items.Length == keys.Count ? [] : items.Starts);
    }

    /// <summary>
    /// Ids are compared to the letter, as a search index compares them. The items may have gone since.
    /// </summary>
    public ReadOnlySpan<int> ItemsWith(string id)
    {
        var built = Keys.Find(id) is >= 0 and var rank ? ItemsAt(rank) : [];

        // Unless the catalog repeats the id, each written item has replaced the one before.
        return Added is var (added, among)
            ? (int[])[.. built, .. added.ItemsWith(id, among).Take(built.Length > 1 ? int.MaxValue : 1)]
            : built;
    }

    public ReadOnlySpan<int> ItemsAt(int rank) =>
        Starts.Length == 0 ? Items.AsSpan(rank, 1) : Items.AsSpan(Starts[rank]..Starts[rank + 1]);
}
