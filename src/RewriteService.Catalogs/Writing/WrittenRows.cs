using RewriteService.Catalogs.Files.Trees;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Shops;

namespace RewriteService.Catalogs.Writing;

/// <summary>One object of a body.</summary>
/// <param name="Index">Its position there, from 0.</param>
internal sealed record WrittenRecord(int Index, IReadOnlyList<Node> Nodes);

/// <summary>The records of a body as the rows of a catalog. A row's line is the number of its record.</summary>
internal sealed class WrittenRows(IReadOnlyList<WrittenRecord> records, RowRules rules) : RowSource
{
    public override string Name => "the batch";

    public override RowReader Open(ReadContext context) =>
        new Reader(records, rules, context with { Unpacking = rules.Unpacking }).Start();

    /// <summary>With a shop system's layout undone. A variant finds its parent only in the same batch.</summary>
    public RowReader OpenAsExport(ReadContext context)
    {
        var rows = Open(context);
        return rules.ShopColumns.Count > 0 && ShopLayouts.Of(rows.Columns, () => Open(context)) is { } layout
            ? new ShopRows(rows, layout, Families.Of(this, layout, context), context).Start()
            : rows;
    }

    private sealed class Reader : TreeRows
    {
        private readonly IEnumerator<WrittenRecord> _records;

        public Reader(IReadOnlyList<WrittenRecord> records, RowRules rules, ReadContext context)
            : base("the batch", context)
        {
            _records = records.GetEnumerator();
            AreDocuments = rules.KeepsFields;
            foreach (var column in rules.ShopColumns)
            {
                Columns.GetOrAdd(column);
            }
        }

        public override string PlaceOf(long line) => $"Item {line}";

        public override void Dispose() => _records.Dispose();

        protected override IReadOnlyList<Node>? ReadRecord()
        {
            if (!_records.MoveNext())
            {
                return null;
            }

            Line = _records.Current.Index + 1;
            return _records.Current.Nodes;
        }
    }
}
