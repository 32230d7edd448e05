using RewriteService.Core.Live;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>
/// Applies changes to the index by the rules of a live table. They are gathered here first, where a later change can
/// read an earlier one, since Lucene shows a write only at the price of a new segment. One thread at a time.
/// </summary>
internal sealed class IndexEditor(TableDefinition table, EmbeddedIndex index)
{
    private const int MostGathered = 1000;

    /// <summary>By serial number; null for an item that has gone.</summary>
    private readonly Dictionary<long, IndexedItem?> _gathered = [];

    /// <summary>The gathered items that have, or had, an id or a product's key.</summary>
    private readonly Dictionary<(string Key, bool IsOfProduct), HashSet<long>> _serialsByKey = [];

    /// <summary>Searches see a batch whole or not at all, and may not see it until <see cref="Publish"/>.</summary>
    public void Apply(IReadOnlyList<ItemChange> batch)
    {
        foreach (var change in batch)
        {
            Apply(change);
        }

        if (_gathered.Count > MostGathered)
        {
            Publish();
        }
    }

    public void Publish()
    {
        if (_gathered.Count > 0)
        {
            index.Replace(_gathered);
            _gathered.Clear();
            _serialsByKey.Clear();
        }
    }

    private static KeyValuePair<string, string>[] Patched(
        IReadOnlyList<KeyValuePair<string, string>> fields,
        IReadOnlyList<KeyValuePair<string, string>> patch,
        Func<string, bool> isGiven) =>
        [.. fields.Where(field => !isGiven(field.Key)), .. patch.Where(field => isGiven(field.Key))];

    private void Apply(ItemChange change)
    {
        IndexedItem[] found = [.. Find(change.Key, change.IsOfProduct)];
        foreach (var old in found)
        {
            _gathered[old.Serial] = null;
            if (change is { Item: { } patch, Columns: { } columns })
            {
                Gather(Indexed(Patched(old.Item, patch, columns), old));
            }
        }

        if (change is { Item: { } whole, Columns: null })
        {
            Gather(Indexed(whole, found.FirstOrDefault()));
        }
    }

    private void Gather(IndexedItem one)
    {
        _gathered[one.Serial] = one;
        Note(one.Item.Id, isOfProduct: false);
        Note(one.Item.Product, isOfProduct: true);

        void Note(string? key, bool isOfProduct)
        {
            if (key is not null)
            {
                _serialsByKey.TryAdd((key.Trim(), isOfProduct), []);
                _serialsByKey[(key.Trim(), isOfProduct)].Add(one.Serial);
            }
        }
    }

    private IEnumerable<IndexedItem> Find(string key, bool isOfProduct)
    {
        var gathered = (_serialsByKey.GetValueOrDefault((key, isOfProduct)) ?? []).Select(serial => _gathered[serial])
            .Where(one => (isOfProduct ? one?.Item.Product : one?.Item.Id)?.Trim() == key);
        var term = ItemDocument.KeyTerm(isOfProduct ? ItemDocument.ProductField : ItemDocument.IdField, key);
        return gathered.OfType<IndexedItem>().Concat(index.With(term).Where(one => !_gathered.ContainsKey(one.Serial)));
    }

    /// <summary>An item keeps the place of the one that it replaces, so that a change moves it on no page.</summary>
    private IndexedItem Indexed(CatalogItem item, IndexedItem? old)
    {
        var sibling = item.Product?.Trim() switch
        {
            null or "" => null,
            var key when key == old?.Item.Product?.Trim() => old,
            var key => Find(key, isOfProduct: true).FirstOrDefault(),
        };
        return new IndexedItem(item, old?.Serial ?? index.NextNumber(), sibling?.Product ?? index.NextNumber());
    }

    private CatalogItem Patched(CatalogItem item, CatalogItem patch, IReadOnlyCollection<string> columns)
    {
        return item with
        {
            Values = [.. table.Attributes.Select((attribute, i) => (IsGiven(attribute.Name) ? patch : item).Values[i])],
            OtherFields = Patched(item.OtherFields, patch.OtherFields, IsGiven),
            PlainTexts = Patched(item.PlainTexts ?? [], patch.PlainTexts ?? [], IsGiven),
            Product = table.ProductColumn is { } column && IsGiven(column)
                ? patch.Product ?? item.Product
                : item.Product,
        };

        bool IsGiven(string name) => columns.Any(given => Names.Same(given, name));
    }
}
