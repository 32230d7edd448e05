using RewriteService.Catalogs.Items;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Writing;

/// <summary>Reads some columns of items. A record that names a product and no variant changes all of them.</summary>
internal sealed class PatchReader(RowRules rules) : BatchReader(rules)
{
    /// <summary>A row has no place for "given as empty", so this non-character stands for it on the way.</summary>
    private const string Emptied = "\uFDD0";

    private readonly List<WrittenRecord> _parts = [];
    private readonly HashSet<long> _partsWithVariants = [];
    private readonly HashSet<string> _optionColumns = OptionColumns(rules);
    private readonly PatchScope _scope = new(rules);

    protected override string NothingToDo => $"Expected an id and a column to change. {NewColumns()}".TrimEnd();

    /// <exception cref="RequestException">Names each item that is wrong, and why.</exception>
    public static EditBatch Read(RowRules rules, byte[] body)
    {
        var reader = new PatchReader(rules);
        var records = WrittenBody.Records(body, keepsEmptyArrays: true).ConvertAll(reader.Unpacked);
        records.ForEach(reader.Split);
        return reader.Read(records, new WrittenRows(reader._parts, rules).Open);
    }

    protected override void ReadRow(ItemReader values)
    {
        var given = Fields();
        var fields = TakeFields(given);
        if (!fields.Exists(field => Rules.Columns.Has(field.Column)))
        {
            return;
        }

        if (Target() is not var (target, key))
        {
            return;
        }

        if (target.HasFlag(EditTarget.Product)
            && given.Select(field => field.Column).FirstOrDefault(_scope.NamesVariant) is { } variantKey)
        {
            Refuse(
                FaultCodes.InvalidValue,
                $"{Excerpt.Of(variantKey)} names no variant here. Items are named by {Rules.Naming.Describe()}. "
                + $"Give the variant's id or PUT it; or leave the column out to change all of {Excerpt.Of(key)}.");
            return;
        }

        foreach (var field in fields.Where(field => _optionColumns.Contains(field.Column)))
        {
            Refuse(
                FaultCodes.InvalidValue,
                $"{Excerpt.Of(field.Column)} holds options. Give each under its own name, or PUT the item.");
        }

        if (HalfGiven(fields) is { } place)
        {
            Refuse(
                FaultCodes.MissingField,
                $"{Excerpt.List(place)} are one place, so give both or neither (id {Excerpt.Of(key)}).");
            return;
        }

        Check(values, key);
        Add(new Edit(EditVerb.Patch, target, key) { Fields = fields });
    }

    /// <summary>The columns in which a shop system's export has its options' names and values.</summary>
    private static HashSet<string> OptionColumns(RowRules rules)
    {
        using var export = new WrittenRows([], rules).OpenAsExport(ReadContext.Silent);
        return export.Columns.Hints.Where(hint => hint.Value.LeaveOut == ColumnHint.Unpacked)
            .Select(hint => hint.Key)
            .ToHashSet(Names.Comparer);
    }

    private static Node Marked(Node node) => node switch
    {
        { Children.Count: > 0 } => node with { Children = [.. node.Children.Select(Marked)] },
        { InArray: false } when Row.Trim(node.Text).IsEmpty => node with { Text = Emptied },
        _ => node,
    };

    /// <summary>The columns of an attribute, if the fields have only some of them.</summary>
    private IReadOnlyList<string>? HalfGiven(List<EditField> fields)
    {
        return Rules.Plan.Attributes.Select(attribute => attribute.Columns)
            .FirstOrDefault(columns => columns.Count > 1 && columns.Any(IsGiven) && !columns.All(IsGiven));

        bool IsGiven(string column) => fields.Exists(field => Names.Same(field.Column, column));
    }

    /// <summary>
    /// Parts a product's own fields, which are for all of its variants, from those of the ones listed.
    /// </summary>
    private void Split(WrittenRecord record)
    {
        if (_scope.EmptiesVariants(record.Nodes))
        {
            Refuse(
                FaultCodes.InvalidValue,
                $"A patch removes no variants, so {Excerpt.Of(Rules.Table.VariantsPath)} cannot be empty. "
                + "Leave it out, PUT the product with the variants that stay, or DELETE it.",
                record.Index);
            return;
        }

        var nodes = record.Nodes.Select(Marked)
            .ToLookup(node => node.Children.Count > 0 && Node.LeadsTo(node.Name, Rules.Table.VariantsPath));
        _parts.Add(record with { Nodes = [.. nodes[false]] });
        if (nodes[true].Any())
        {
            var keys = nodes[false].Where(node => Node.LeadsTo(node.Name, Rules.Table.ProductColumn));
            _parts.Add(record with { Nodes = [.. keys, .. nodes[true]] });
            _partsWithVariants.Add(_parts.Count);
        }
    }

    /// <summary>
    /// The fields to change. Those to be emptied leave the row, and an object takes all below it along.
    /// </summary>
    private List<EditField> TakeFields(List<EditField> given)
    {
        List<EditField> fields = [];
        foreach (var field in given)
        {
            var text = string.Join(Field.ListMark, field.Text.Split(Field.ListMark).Where(part => part != Emptied));
            var column = Rows.Columns.IndexOf(field.Column);
            Rows.Row.Remove(column);
            Rows.Row.Set(column, new Field(text, field.Kind, field.IsList));
            fields.Add(field with { Text = text });
            if (text.Length == 0)
            {
                var below = Rules.Columns.Where(known => Node.IsUnder(known, field.Column));
                fields.AddRange(below.Select(known => new EditField(known, "")));
            }
        }

        string?[] keys = [Rules.Table.IdColumn, Rules.Table.ProductColumn];
        fields.RemoveAll(field => keys.Any(key => key is not null && Names.Same(key, field.Column)));
        return fields;
    }

    /// <summary>Null if the row does not say what it changes, which refuses it.</summary>
    private (EditTarget Target, string Key)? Target()
    {
        var namer = new ItemNamer(Rules.Table, Rows);
        var id = namer.NextId().ToString();
        var product = GivenProduct;
        switch (namer.LastId)
        {
            case IdOrigin.Own when id.Length > 0:
                if (product.Length > 0 && Rules.Table.VariantsPath is null)
                {
                    Warn($"A patch leaves {Excerpt.Of(Rules.Table.ProductColumn)} as it is. PUT an item to move it.");
                }

                return (EditTarget.Item, id);
            case IdOrigin.Named when product.Length > 0:
                return (EditTarget.Item, id);
            case IdOrigin.Numbered when _partsWithVariants.Contains(Rows.Row.Record):
                Refuse(FaultCodes.MissingField, "Expected each variant's id or sku. Without, PUT the whole product.");
                return null;
            case IdOrigin.Numbered when product.Length > 0:
                return (namer.IdIsShared ? EditTarget.Item | EditTarget.Product : EditTarget.Product, product);
            default:
                Refuse(FaultCodes.MissingField, NoId);
                return null;
        }
    }
}
