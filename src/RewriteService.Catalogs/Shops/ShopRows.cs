using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Shops;

/// <summary>
/// A shop system's export as a row for each variant, with its options as columns and its parent's fields.
/// </summary>
internal sealed class ShopRows(RowReader export, ShopLayout layout, Families families, ReadContext context)
    : RowReader(export.Source, context)
{
    private readonly Inheritance _inheritance = new();
    private readonly Oddities _orphans = new();
    private readonly Row _inherited = new();
    private readonly Dictionary<string, string> _optionNames = [];
    private Families.Parent? _lastParent;
    private ColumnMap? _columns;
    private int _productColumn;
    private long _row = -1;

    public override char? Delimiter => export.Delimiter;

    public override (long Done, long? Total) Position => export.Position;

    /// <summary>Whether the current row is a variant whose product's row the export lacks.</summary>
    public bool IsOrphan { get; private set; }

    /// <summary>What the export calls these columns. Those that this reader adds are left out.</summary>
    public (List<string> Columns, List<string> Options) NamesInExport(List<string> columns) => (
        columns.FindAll(export.Columns.Has),
        [.. columns.Except(export.Columns).Select(_optionNames.GetValueOrDefault).OfType<string>()]);

    public override string PlaceOf(long line) => export.PlaceOf(line);

    public override void Dispose() => export.Dispose();

    protected override void ReadHeader()
    {
        _columns = new ColumnMap(export, Columns);
        _productColumn = families.Exist ? Columns.GetOrAdd(layout.ProductColumn!) : -1;
        foreach (var (column, reason) in layout.LeftOut.Where(left => left.Column >= 0))
        {
            Columns.Hints[Columns[column]] = new ColumnHint { LeaveOut = reason };
        }
    }

    protected override bool ReadRow()
    {
        if (!export.Read())
        {
            Report();
            return false;
        }

        Line = export.Line;
        if (!families.IsItem(++_row))
        {
            _inheritance.Complete(export.Row, parent: null);
            return true;
        }

        var parent = families.ParentOf(_row);
        _columns!.Copy(export.Row, Row);
        AddOptions(Row, export.Row, parent?.Fields ?? export.Row);
        IsOrphan = layout.NeedsParent(parent?.Fields ?? export.Row);
        if (IsOrphan)
        {
            _orphans.Add("", () =>
                $"{Place}: the variant's parent product is not in the file, so it has only its own fields");
        }

        _inheritance.Complete(Row, parent is null ? null : Inherited(parent));
        Row.Set(_productColumn, new Field(parent?.Key));
        return true;
    }

    /// <summary>The parent's fields and options. Its children mostly stand together, so the last one is kept.</summary>
    private Row Inherited(Families.Parent parent)
    {
        if (!ReferenceEquals(parent, _lastParent))
        {
            _lastParent = parent;
            _inherited.Clear();
            _columns!.Copy(parent.Fields, _inherited);
            AddOptions(_inherited, parent.Fields, parent.Fields);
            KeepWhatVaries(parent);
        }

        return _inherited;
    }

    private void KeepWhatVaries(Families.Parent parent)
    {
        for (var column = 0; !parent.IsItem && column < _inherited.Width; column++)
        {
            if (!_inherited[column].IsEmpty && !_inherited[column].Text.SequenceEqual(Row[column].Text))
            {
                Columns.Hints.TryAdd(Columns[column], new ColumnHint { VariesInExport = true });
            }
        }
    }

    private void AddOptions(Row target, Row source, Row parent)
    {
        foreach (var (name, value) in layout.OptionsOf(source, parent).Where(option => option.Name.Length > 0))
        {
            var column = layout.OptionsAreColumns
                ? Columns.GetOrAdd(name)
                : Columns.OptionColumn(name, isTaken: export.Columns.Has(name));
            _optionNames.TryAdd(Columns[column], name);
            target.Add(column, value);
        }
    }

    private void Report()
    {
        _orphans.Report(Source, Context);
        if (families.NoItems > 0)
        {
            Context.Warn($"{Source} is {layout.System} export, so each variant is an item. "
                + $"{layout.PassedOver} are not: {families.NoItems:N0}.");
        }
    }
}
