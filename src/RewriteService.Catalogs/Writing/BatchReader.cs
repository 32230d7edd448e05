using RewriteService.Catalogs.Files.Trees;
using RewriteService.Catalogs.Items;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Shops;
using RewriteService.Core;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Writing;

/// <summary>
/// Turns the records of one body into edits. Where a build would warn of a field and go on, this refuses the batch:
/// the caller is there to mend it.
/// </summary>
internal abstract class BatchReader(RowRules rules)
{
    /// <summary>Variants repeat their product's fields, so a batch can grow far beyond its body.</summary>
    private const int MaxCharacters = 2 * WrittenBody.MaxBytes;

    private readonly Faults _faults = new();
    private readonly List<Edit> _edits = [];
    private readonly List<int> _origins = [];
    private readonly HashSet<int> _refused = [];
    private readonly WarningList _warnings = new();
    private long _characters;

    protected RowRules Rules { get; } = rules;

    protected RowReader Rows { get; private set; } = null!;

    /// <summary>The position in the body of the current row's record.</summary>
    protected int Index => (int)Rows.Line - 1;

    /// <summary>What is wrong with a record that gave no edit, and no other fault.</summary>
    protected abstract string NothingToDo { get; }

    /// <summary>The field of the product's column.</summary>
    protected string GivenProduct => Rules.Table.ProductColumn is { } column ? Rows[column].ToString() : "";

    protected string NoId => (Rules.Table.IdColumn ?? Rules.Table.ProductColumn) is { } column
        ? $"Expected an id in {Excerpt.Of(column)}, but got none."
        : "Expected an id, but got none.";

    /// <exception cref="RequestException">Names each item that is wrong, and why.</exception>
    protected EditBatch Read(List<WrittenRecord> records, Func<ReadContext, RowReader> open)
    {
        try
        {
            using var rows = Rows = open(new ReadContext(_warnings.Add));
            var values = new ItemReader(table: 0, Rules.Plan, rows);
            while (rows.Read())
            {
                _characters += rows.Row.Length + rows.Row.Width;
                RefuseIfTooLarge();
                ReadRow(values);
            }
        }
        catch (InputException fault) when (fault is not RequestException)
        {
            throw new RequestException(FaultCodes.InvalidValue, "items", fault.Message);
        }

        var answered = _origins.Concat(_refused).ToHashSet();
        foreach (var record in records.Where(record => !answered.Contains(record.Index) && MustEdit(record)))
        {
            _faults.Add(FaultCodes.MissingField, WrittenBody.FieldOf(record.Index), NothingToDo);
        }

        _faults.ThrowIfAny();
        if (NewColumns() is { } warning)
        {
            Warn(warning);
        }

        return new EditBatch(records.Count, _edits, _origins, _warnings.All);
    }

    protected abstract void ReadRow(ItemReader values);

    protected virtual bool MustEdit(WrittenRecord record) => true;

    /// <summary>The record, with the JSON that the catalog packs into a text unpacked.</summary>
    protected WrittenRecord Unpacked(WrittenRecord record)
    {
        return Rules.Packed.Count == 0 ? record : record with { Nodes = [.. record.Nodes.SelectMany(Unpack)] };

        List<Node> Unpack(Node node) =>
            Rules.Packed.Contains(node.Name, Names.Comparer) && PackedJsonRows.Parse(node.Text, node.Name) is { } inner
                ? [node, .. inner]
                : [node];
    }

    protected List<EditField> Fields() =>
    [
        .. Rows.Row.FilledColumns().Select(column =>
            new EditField(Rows.Columns[column], Rows[column].Text.ToString(), Rows[column].Kind, Rows[column].IsList)),
    ];

    /// <summary>Refuses the current row if it holds what the table cannot.</summary>
    protected void Check(ItemReader values, string id)
    {
        var item = values.ReadItem(items: 1);
        foreach (var fault in values.TakeFaults())
        {
            Refuse(FaultCodes.InvalidValue, $"{fault} (id {Excerpt.Of(id)}).");
        }

        foreach (var (attribute, held) in Rules.Plan.Attributes.Zip(item.Values))
        {
            if (held.Count > 1 && !attribute.Definition.MultiValued)
            {
                Refuse(
                    FaultCodes.InvalidValue,
                    $"{Rows.Place}, column {Excerpt.Of(attribute.Column)}: expected one value, but got {held.Count} "
                    + $"(id {Excerpt.Of(id)}). Set \"multiValued\" in the table.json to allow several.");
            }
        }

        if (Rules.SplitBy is { } splitBy && !BelongsHere(Rows[Rows.Columns.Find(splitBy)]))
        {
            Refuse(
                FaultCodes.InvalidValue,
                $"{Rows.Place}, column {Excerpt.Of(splitBy)}: it names another table (id {Excerpt.Of(id)}). "
                + "Delete the item here, and put it there.");
        }
    }

    protected void Add(Edit edit)
    {
        _edits.Add(edit);
        _origins.Add(Index);
    }

    /// <param name="index">The record's position in the body, if it is not the current row's.</param>
    protected void Refuse(string code, string message, int? index = null)
    {
        _refused.Add(index ?? Index);
        _faults.Add(code, WrittenBody.FieldOf(index ?? Index), message);
    }

    protected void Warn(string warning) => _warnings.Add(warning);

    /// <summary>A sentence on what the catalog lacks of the batch, if anything, in the batch's own names.</summary>
    protected string? NewColumns()
    {
        var unknown = Rows.Columns
            .Where(column => !Rules.Columns.Has(column) && !Rules.Columns.Any(known => Node.IsUnder(known, column)))
            .ToList();
        var (columns, options) = Rows is ShopRows export ? export.NamesInExport(unknown) : (unknown, []);
        List<string> lists = [];
        if (columns.Count > 0)
        {
            lists.Add(Excerpt.List(columns));
        }

        if (options.Count > 0)
        {
            lists.Add($"the options {Excerpt.List(options)}");
        }

        var hint = columns is [var first, ..] ? Names.DidYouMean(first, Rules.Columns) : "";
        return lists.Count == 0
            ? null
            : $"No rewrite sees {string.Join(" or ", lists)}, which the catalog lacks.{hint}";
    }

    private bool BelongsHere(Field tables)
    {
        var namesOther = false;
        foreach (var name in new ListText(tables, separator: null))
        {
            if (Names.Same(name.ToString(), Rules.Table.Name))
            {
                return true;
            }

            namesOther |= !MissingMarkers.Usual.Contains(name);
        }

        return !namesOther;
    }

    private void RefuseIfTooLarge()
    {
        if (_characters > MaxCharacters)
        {
            throw new RequestException(
                FaultCodes.LimitExceeded,
                WrittenBody.FieldOf(Index),
                $"With each product's fields in each of its variants, the batch has over {MaxCharacters} characters.");
        }
    }
}
