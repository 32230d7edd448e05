using RewriteService.Catalogs.Items;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Writing;
using RewriteService.Core.Live;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;

namespace RewriteService.Writing;

/// <summary>Holds the keys of a batch against the items that its table has now.</summary>
internal sealed class BatchCheck
{
    private const int IdsTriedAsExample = 100;

    private const string WithoutIds =
        "Change or delete the whole product, or give each variant an id of its own in the catalog.";

    private readonly Table _table;
    private readonly RowRules _rules;
    private readonly List<Edit> _idleDeletes = [];

    public BatchCheck(Table table, RowRules rules, EditBatch batch)
    {
        _table = table;
        _rules = rules;
        if (batch.ReplacesProducts)
        {
            return;
        }

        foreach (var (edit, origin) in batch.Edits.Zip(batch.Origins))
        {
            Check(edit, origin);
        }
    }

    public Faults Faults { get; } = new();

    public bool IsClean => Faults.Count + _idleDeletes.Count == 0;

    /// <summary>A delete that finds nothing may be a repeat, so it is no fault.</summary>
    public string[] Warnings => _idleDeletes is [var first, ..]
        ? [$"Nothing was removed for {Excerpt.List(_idleDeletes.ConvertAll(edit => edit.Key))}. {Advice(first)}"]
        : [];

    private void Check(Edit edit, int origin)
    {
        if (GoesByPosition(edit))
        {
            Refuse(
                FaultCodes.InvalidValue,
                $"Only its position tells {Excerpt.Of(edit.Key)} from others, and the next export may change that. "
                + WithoutIds);
        }
        else if (edit.Verb == EditVerb.Delete && !Has(edit.Target, edit.Key))
        {
            _idleDeletes.Add(edit);
        }
        else if (edit.Verb == EditVerb.Patch && !Has(edit.Target, edit.Key))
        {
            Refuse(
                WriteCodes.UnknownItem,
                $"There is no item {Excerpt.Of(edit.Key)} to change. PUT adds one. {Advice(edit)}");
        }
        else if (edit.Verb == EditVerb.Patch
            && LiveTable.WhyNotPatch(_table, EditReader.ColumnsOf(_rules, edit)) is { } reason)
        {
            Refuse(FaultCodes.InvalidValue, reason);
        }

        void Refuse(string code, string message) => Faults.Add(code, WrittenBody.FieldOf(origin), message);
    }

    /// <summary>The first of several variants of one name has no number, but the second would take its place.</summary>
    private bool GoesByPosition(Edit edit) => _rules.Table.HasProducts
        && (ItemNamer.IsNumbered(edit.Key)
            || (edit.Target.HasFlag(EditTarget.Item) && ItemNamer.MayBeMade(edit.Key)
                && Has(EditTarget.Item, ItemNamer.Numbered(edit.Key, 2)) && Has(EditTarget.Item, edit.Key)));

    private bool Has(EditTarget target, string key) =>
        (target.HasFlag(EditTarget.Item) && LiveTable.Has(_table, key, isOfProduct: false))
        || (target.HasFlag(EditTarget.Product) && LiveTable.Has(_table, key, isOfProduct: true));

    /// <summary>What the table's keys look like, for a caller whose key found nothing.</summary>
    private string Advice(Edit edit)
    {
        var index = _table.ItemIndex!;
        if (edit.Target == EditTarget.Product)
        {
            var products = index.Products?.Keys is { Count: > 0 } keys ? $", such as {Excerpt.Of(keys[0])}" : "";
            return $"Products are named by {_rules.Naming.DescribeProducts()}{products}.";
        }

        if (edit.Verb == EditVerb.Delete && Has(EditTarget.Product, edit.Key))
        {
            return $"{Excerpt.Of(edit.Key)} is a product, which DELETE /products/{{id}} removes.";
        }

        var example = Enumerable.Range(0, Math.Min(index.Ids!.Keys.Count, IdsTriedAsExample))
            .Select(rank => index.Ids.Keys[rank])
            .FirstOrDefault(id => !ItemNamer.IsNumbered(id));
        return example is null
            ? $"Its variants have no ids. {WithoutIds}"
            : $"Items are named by {_rules.Naming.Describe()}, such as {Excerpt.Of(example)}.";
    }
}
