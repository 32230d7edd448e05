using RewriteService.Catalogs.Items;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Live;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Writing;

/// <summary>
/// Says what the edits of one batch mean for a table. It refuses none: a field that a rebuilt table cannot read
/// counts as missing, as it would in the catalog.
/// </summary>
internal sealed class EditReader : RowReader
{
    private readonly RowRules _rules;
    private readonly ItemReader _items;

    private EditReader(RowRules rules)
        : base("the journal", ReadContext.Silent)
    {
        _rules = rules;
        _items = new ItemReader(table: 0, rules.Plan, this);
    }

    public static List<ItemChange> ChangesOf(RowRules rules, IReadOnlyList<Edit> edits)
    {
        using var reader = new EditReader(rules);
        List<ItemChange> changes = new(edits.Count);
        foreach (var edit in edits)
        {
            reader.AddChanges(edit, changes);
        }

        return changes;
    }

    /// <summary>What a patch changes: attributes under their own names, and other columns under theirs.</summary>
    public static List<string> ColumnsOf(RowRules rules, Edit patch)
    {
        List<string> columns = [];
        foreach (var field in patch.Fields)
        {
            var attributes = rules.Plan.Attributes
                .Where(attribute => attribute.Columns.Contains(field.Column, Names.Comparer));
            columns.AddRange(attributes.Select(attribute => attribute.Definition.Name));
            if (!rules.Table.Attributes.Any(attribute => Names.Same(attribute.Name, field.Column)))
            {
                columns.Add(field.Column);
            }
        }

        return columns;
    }

    public override void Dispose()
    {
    }

    protected override bool ReadRow() => false;

    private void AddChanges(Edit edit, List<ItemChange> changes)
    {
        var isForItem = edit.Target.HasFlag(EditTarget.Item);
        var isForProduct = edit.Target.HasFlag(EditTarget.Product) && _rules.Table.HasProducts;
        if (edit.Verb == EditVerb.Put)
        {
            changes.Add(ItemChange.Put(ItemOf(edit)));
            return;
        }

        var patch = edit.Verb == EditVerb.Patch ? ItemOf(edit) : null;
        var columns = ColumnsOf(_rules, edit);
        if (isForItem)
        {
            changes.Add(patch is null ? ItemChange.Delete(edit.Key) : ItemChange.Patch(edit.Key, patch, columns));
        }

        if (isForProduct)
        {
            changes.Add(
                patch is null ? ItemChange.DeleteProduct(edit.Key) : ItemChange.PatchProduct(edit.Key, patch, columns));
        }
    }

    private CatalogItem ItemOf(Edit edit)
    {
        Row.Clear();
        foreach (var field in edit.Fields)
        {
            Row.Set(Columns.GetOrAdd(field.Column), new Field(field.Text, field.Kind, field.IsList));
        }

        var item = _items.ReadItem(items: 1);
        return item with { Id = edit.Key, Product = _rules.Table.HasProducts ? item.Product ?? edit.Product : null };
    }
}
