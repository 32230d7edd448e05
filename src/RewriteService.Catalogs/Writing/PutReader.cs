using RewriteService.Catalogs.Items;
using RewriteService.Catalogs.Shops;
using RewriteService.Core.Requests;

namespace RewriteService.Catalogs.Writing;

/// <summary>
/// Reads whole items. Where the catalog lists a product with its variants, or gives them all one id, the product is
/// replaced, so a variant that is left out is gone.
/// </summary>
internal sealed class PutReader(RowRules rules) : BatchReader(rules)
{
    private readonly HashSet<string> _replaced = [];
    private readonly bool _isWhole = rules.Table.VariantsPath is not null || ItemNamer.SharesIds(rules.Table);
    private ItemNamer? _namer;
    private long _record;
    private string? _firstVariant;

    protected override string NothingToDo => NoId;

    /// <exception cref="RequestException">Names each item that is wrong, and why.</exception>
    public static EditBatch Read(RowRules rules, byte[] body)
    {
        var reader = new PutReader(rules);
        var records = WrittenBody.Records(body, keepsEmptyArrays: false).ConvertAll(reader.Unpacked);
        var batch = reader.Read(records, new WrittenRows(records, rules).OpenAsExport);
        return batch with { ReplacesProducts = reader._isWhole };
    }

    /// <summary>In a shop system's export, the row of a parent or of an image is no item.</summary>
    protected override bool MustEdit(WrittenRecord record) =>
        Rules.ShopColumns.Count == 0 || record.Nodes.All(node => node.Text.Length == 0);

    protected override void ReadRow(ItemReader values)
    {
        if (Rows is ShopRows { IsOrphan: true })
        {
            Refuse(
                FaultCodes.MissingField,
                "This variant takes fields from its product's row, the one with the title, which the batch lacks. "
                + "Send that row too, or PATCH the columns that change.");
            return;
        }

        var namer = NamerOfRecord();
        var id = namer.NextId().ToString();
        var product = GivenProduct;
        var isKnown = namer.LastId switch
        {
            IdOrigin.Own => id.Length > 0,
            IdOrigin.Named => product.Length > 0,
            _ => product.Length > 0 && _isWhole,
        };
        if (!isKnown)
        {
            Refuse(FaultCodes.MissingField, NoId);
            return;
        }

        Check(values, id);
        if (_isWhole && product.Length > 0 && _replaced.Add(product))
        {
            Add(new Edit(EditVerb.Delete, EditTarget.Product, product));
        }

        // Nested variants belong together even if their record has no id.
        _firstVariant ??= id;
        Add(new Edit(EditVerb.Put, EditTarget.Item, id)
        {
            Product = product.Length == 0 && _record > 0 ? $"#{_firstVariant}#" : null,
            Fields = Fields(),
        });
    }

    /// <summary>
    /// Each record of nested variants starts afresh, as does each variant that is put alone, so the last one wins.
    /// </summary>
    private ItemNamer NamerOfRecord()
    {
        if (_namer is null || !_isWhole || Rows.Row.Record != _record)
        {
            _record = Rows.Row.Record;
            _namer = new ItemNamer(Rules.Table, Rows);
            _firstVariant = null;
            _replaced.Clear();
        }

        return _namer;
    }
}
