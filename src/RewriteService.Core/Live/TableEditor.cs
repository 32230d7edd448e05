using RewriteService.Core.Collections;
using RewriteService.Core.Items;
using RewriteService.Core.Joint;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Values;

namespace RewriteService.Core.Live;

/// <summary>
/// Applies changes to one built table. An item is never changed in place: it is marked as gone, and its successor is
/// appended, past the end of what any earlier view reads.
/// </summary>
internal sealed class TableEditor
{
    private readonly AttributeEditor[] _attributes;
    private readonly KeyEditor _keys;
    private readonly WordEditor? _words;
    private JointHistogram _joint;

    /// <summary>Has room for the cells to come, and the version that is being written.</summary>
    private ItemIndex _index;
    private Dependency[] _dependencies;
    private int _cells;
    private Table _view;

    public TableEditor(Table table)
    {
        _joint = table.Joint!;
        _index = table.ItemIndex!;
        _cells = _joint.Cells;
        _dependencies = [.. table.Dependencies];
        _attributes = [.. table.Attributes.Select(one => new AttributeEditor(one, _joint.Columns[one.Index]))];
        _keys = new KeyEditor(_index, table.Items);
        _words = table.Words is { } words ? new WordEditor(table.Definition, words) : null;
        MakeRoom();
        _view = table;
        _view = Publish(table.Position, table.Vocabulary);
    }

    public Table View => Volatile.Read(ref _view);

    /// <summary>How many items have been added or removed since the build.</summary>
    public int Churn { get; private set; }

    /// <summary>The items of the present view. Later changes do not disturb them.</summary>
    public StoredItems Items => new(View, _keys.Stored, _words?.Stored);

    private int NextItem => _index.FirstItemOf(_cells);

    /// <summary>Those of a view's items that have an id, or that are the variants of a product.</summary>
    public static int[] ItemsWith(Table view, string key, bool isOfProduct) =>
        ItemsWith(view.ItemIndex!, key, isOfProduct);

    public Table Apply(IReadOnlyList<ItemChange> changes, long position)
    {
        var hasGrown = LearnValues(changes);
        _index = _index with { Version = _index.Version + 1 };
        foreach (var change in changes)
        {
            Apply(change);
        }

        var view = Publish(position, hasGrown ? new object() : _view.Vocabulary);
        if (hasGrown)
        {
            Lexicon.Follow(_view, view);
        }

        Volatile.Write(ref _view, view);
        return view;
    }

    private static int[] ItemsWith(ItemIndex index, string key, bool isOfProduct)
    {
        var items = !isOfProduct
            ? index.Ids!.ItemsWith(key)
            : index.Products is { } products ? products.ItemsWith(key) : [];
        return Array.FindAll(items.ToArray(), item => !index.IsGone(item));
    }

    private static bool Gives(ItemChange change, string column) =>
        change.Columns is null || change.Columns.Any(given => Names.Same(given, column));

    /// <summary>
    /// Gives codes to the new values of a whole batch at once, since a new code can renumber a column.
    /// </summary>
    private bool LearnValues(IReadOnlyList<ItemChange> changes)
    {
        var hasGrown = false;
        foreach (var editor in _attributes)
        {
            var attribute = editor.Attribute;
            var held = changes.Where(change => change.Item is not null && Gives(change, attribute.Name))
                .Select(change => change.Item!.Values[attribute.Index]);
            if (editor.Learn([.. held], _cells) is { } codes)
            {
                _dependencies = Array.ConvertAll(_dependencies, one => one.Recoded(attribute.Index, codes));
                hasGrown = true;
            }
        }

        return hasGrown;
    }

    private void Apply(ItemChange change)
    {
        var replaced = ItemsWith(_index, change.Key, change.IsOfProduct);
        foreach (var item in replaced)
        {
            Remove(item);
            if (change is { Item: { } patch, Columns: not null })
            {
                AppendPatched(item, change, patch);
            }
        }

        if (change is { Item: { } whole, Columns: null })
        {
            _words?.Append(whole);
            Append(change.Key, whole.Product, Array.ConvertAll(_attributes, editor => editor.EntryOf(whole)));
        }
    }

    private void AppendPatched(int item, ItemChange change, CatalogItem patch)
    {
        var cell = _index.CellOf(item);
        var entries = Array.ConvertAll(
            _attributes,
            editor => Gives(change, editor.Attribute.Name) ? editor.EntryOf(patch) : editor.Column.EntryAt(cell));
        var changesLabels = _attributes.Any(editor =>
            !editor.Attribute.Values.IsOrdered && entries[editor.Attribute.Index] != editor.Column.EntryAt(cell));
        IReadOnlyList<Scalar>[]? values = changesLabels
            ? [.. _attributes.Zip(entries, (editor, entry) => editor.ValuesOf(entry))]
            : null;
        _words?.AppendPatched(item, patch, values, column => Gives(change, column));

        var keys = _keys.Stored;
        var changesProduct = _view.Definition.ProductColumn is { } column && patch.Product is not null
            && Gives(change, column);
        Append(keys.IdOf(item), changesProduct ? patch.Product : keys.ProductOf(item), entries);
    }

    private void Append(string? id, string? product, int[] entries)
    {
        if (_cells == _joint.Capacity)
        {
            MakeRoom();
        }

        foreach (var editor in _attributes)
        {
            editor.Append(_cells, entries[editor.Attribute.Index]);
        }

        _keys.Append(NextItem, id, product);
        _cells++;
        Churn++;
        _index = _keys.ShowIn(_index, NextItem);
    }

    private void Remove(int item)
    {
        var cell = _index.CellOf(item);
        _index.Removals!.Add(item, cell, _index.HasSeveral(cell), _index.Version);
        _keys.Remove(item);
        Churn++;
        foreach (var editor in _attributes)
        {
            editor.Remove(cell);
        }
    }

    private void MakeRoom()
    {
        var room = Room.For(_cells + JointHistogram.BlockSize);
        _joint = _joint.WithRoom(room);
        Array.ForEach(_attributes, editor => editor.MakeRoom(_cells, room));
        var index = new ItemIndex(_joint.Counts, _index.Ids, _index.Products, _index.Words);
        var removals = new Removals(room, index.FirstItemOf(room), _index.Removals);
        _index = index with { Removals = removals, Version = _index.Version };
    }

    private Table Publish(long? position, object vocabulary)
    {
        _index = _keys.ShowIn(_index, NextItem) with { Words = _words?.View };
        var id = _view.SnapshotId;
        var attributes = Array.ConvertAll(_attributes, editor => editor.Publish());
        _joint = _joint.Showing(Array.ConvertAll(_attributes, editor => editor.Column), _cells);
        return new Table(_view.Definition, attributes, _joint, _dependencies, _index, _view.BuiltAt, _ => id)
        {
            AsOf = _view.AsOf,
            Position = position,
            Vocabulary = vocabulary,
        };
    }
}
