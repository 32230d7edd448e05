using System.Collections.Concurrent;

namespace RewriteService.Core.Items;

/// <summary>
/// The items that have been written under each id or product key. Every view shares it, and only one writer adds.
/// </summary>
internal sealed class AddedKeys
{
    private readonly ConcurrentDictionary<string, Link> _latest = new(StringComparer.Ordinal);

    public void Add(string key, int item) => _latest[key] = new Link(item, _latest.GetValueOrDefault(key));

    /// <summary>Those among the first so many items of the table, the newest first.</summary>
    public IEnumerable<int> ItemsWith(string key, int among)
    {
        for (var link = _latest.GetValueOrDefault(key); link is not null; link = link.Earlier)
        {
            if (link.Item < among)
            {
                yield return link.Item;
            }
        }
    }

    private sealed class Link(int item, Link? earlier)
    {
        public int Item => item;

        public Link? Earlier => earlier;
    }
}
