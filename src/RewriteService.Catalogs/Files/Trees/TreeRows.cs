using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>Records with nested fields. Each gives one row, or one for each element of its array of variants.</summary>
internal abstract class TreeRows(string source, ReadContext context) : RowReader(source, context)
{
    private readonly Unpacking _unpacking = context.Unpacking;
    private readonly Inheritance _inheritance = new();
    private readonly Branch _root = new("");
    private IEnumerator<Row>? _variants;
    private long _records;

    /// <summary>
    /// Whether the records are a server's, whose fields keep the names that its filters know them by.
    /// </summary>
    protected bool AreDocuments { get; init; }

    protected virtual int MaxColumns => int.MaxValue;

    /// <summary>The record's fields that need no unpacking. They win over unpacked ones of the same name.</summary>
    protected Row Plain { get; } = new();

    protected CategoryTree Categories { get; } = new();

    protected Flattener Flattener =>
        field ??= new(Columns, _unpacking.Listed, AreDocuments) { MaxColumns = MaxColumns };

    /// <summary>The next record's nested fields, or null at the end. It sets the line.</summary>
    protected abstract IReadOnlyList<Node>? ReadRecord();

    protected sealed override bool ReadRow()
    {
        while (_variants?.MoveNext() != true)
        {
            Plain.Clear();
            if (ReadRecord() is not { } record)
            {
                return false;
            }

            if (_unpacking.Survey is { } survey)
            {
                return survey(record);
            }

            record = Categories.WithNames(record);
            if (_unpacking.Variants is null)
            {
                Flattened(Row, record, _root).Record = Plain.Record;
                return true;
            }

            _records++;
            record = AreDocuments ? record : [.. record.SelectMany(WithMasterAsVariant)];
            _variants = Variants(record, _root, parent: null, isRepeat: false).GetEnumerator();
        }

        Row.CopyFrom(_variants.Current);
        Row.Record = _records;
        return true;
    }

    /// <summary>One variant may stand apart from the array of the others.</summary>
    private Node[] WithMasterAsVariant(Node node) => node.Name is "masterVariant" or "master_variant"
        ? [node, node with { Name = _unpacking.Variants!, InArray = true }]
        : [node];

    private Row Flattened(Row row, IReadOnlyList<Node> nodes, Branch here)
    {
        Flattener.Add(row, nodes, here);
        for (var column = 0; here == _root && column < Plain.Width; column++)
        {
            row.Set(column, Plain[column]);
        }

        return row;
    }

    /// <summary>
    /// Follows the path down, through arrays too. Where it ends early, what is there is the one variant.
    /// </summary>
    private IEnumerable<Row> Variants(IReadOnlyList<Node> nodes, Branch here, Row? parent, bool isRepeat)
    {
        var onPath =
            nodes.ToLookup(node => LeadsToVariants(here[node.Name]) && (node.Children.Count > 0 || node.InArray));
        var options = new NumberedOptions(AreDocuments ? [] : onPath[false], onPath[true]);
        var own = Flattened(new Row(), [.. onPath[false].Where(node => !options.Replaces(node))], here);
        AddVariantKeys(own, onPath[false]);
        _inheritance.Complete(own, parent, isRepeat);
        if (!onPath[true].Any())
        {
            yield return own;
        }

        var variant = new Row();
        foreach (var (index, child) in onPath[true].Index())
        {
            var branch = here[child.Name];
            if (!Names.Same(branch.Path, _unpacking.Variants!))
            {
                foreach (var deeper in Variants(child.Children, branch, own, isRepeat: index > 0))
                {
                    yield return deeper;
                }

                continue;
            }

            variant.Clear();
            options.Add(variant, child, Columns);
            Flattener.AddOwn(variant, child, branch);
            _inheritance.Complete(variant, own, isRepeat: index > 0);
            yield return variant;
        }
    }

    /// <summary>A product's price is also the price of each variant that has none.</summary>
    private void AddVariantKeys(Row own, IEnumerable<Node> nodes)
    {
        if (!AreDocuments && nodes.Where(node => _unpacking.VariantKeys.Contains(node.Name)).ToList() is [_, ..] shared)
        {
            var asVariant = new Row();
            Flattener.Add(asVariant, shared, _root[_unpacking.Variants!]);
            own.FillFrom(asVariant);
        }
    }

    private bool LeadsToVariants(Branch branch) =>
        branch == _root || Node.LeadsTo(branch.Path, _unpacking.Variants);
}
