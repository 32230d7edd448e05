using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Trails;

/// <summary>The catalog's rows for the items that trails name. Other rows are not kept, however large the catalog.</summary>
internal sealed class TrailItems
{
    private const int Examples = 3;

    private readonly List<ItemRow>?[] _rows;

    public TrailItems(TrailLog log, TrailInputs inputs)
    {
        _rows = new List<ItemRow>?[log.Items.Count];
        var isExact = new bool[_rows.Length];
        var byKey = Enumerable.Range(0, _rows.Length).ToLookup(item => Key(log.Items[item]), Names.Comparer);
        foreach (var (table, row) in _rows.Length == 0 ? [] : inputs.ReadItems())
        {
            // A trail may name a variant, or its whole product.
            var id = row.Id is { } own && byKey.Contains(Key(own)) ? own : row.Product;
            foreach (var item in id is null ? [] : byKey[Key(id)])
            {
                // Some catalogs do tell ab1 from AB1, so the very spelling wins where it exists.
                var exact = log.Items[item] == id;
                if (exact && !isExact[item])
                {
                    (isExact[item], _rows[item]) = (true, null);
                }

                if (exact == isExact[item])
                {
                    (_rows[item] ??= []).Add(new ItemRow(table, row.Values));
                }
            }
        }

        WarnOfUnknown(log, inputs);
    }

    /// <summary>None for an item that the catalog lacks; several where variants share an id.</summary>
    public IReadOnlyList<ItemRow> this[int item] => _rows[item] ?? (IReadOnlyList<ItemRow>)[];

    /// <summary>On its way through a spreadsheet or a data frame, the id 007 becomes 7 or 7.0.</summary>
    private static string Key(string id)
    {
        var digits = id.EndsWith(".0", StringComparison.Ordinal) ? id.AsSpan(..^2) : id;
        return digits.ContainsAnyExceptInRange('0', '9') ? Names.Tidy(id) : digits.TrimStart('0').ToString();
    }

    private void WarnOfUnknown(TrailLog log, TrailInputs inputs)
    {
        List<string> unknown = [.. log.Items.Where((_, item) => _rows[item] is null)];
        if (unknown.Count == 0)
        {
            return;
        }

        var (column, examples) = (Excerpt.Of(inputs.Tables[0].IdColumn), Excerpt.List([.. unknown.Take(Examples)]));
        var rows = log.Steps.Count(step => step.Item >= 0 && _rows[step.Item] is null);
        inputs.Context.Warn(unknown.Count == _rows.Length
            ? $"No item of the trails, such as {examples}, is in the catalog's column {column}, so nothing was learned. Check \"id\"."
            : $"The catalog's column {column} lacks {unknown.Count:N0} of the {_rows.Length:N0} items in the trails, such as {examples}, "
                + $"so {Excerpt.Count(rows, "row")} of them went unused.");
    }
}

/// <param name="Table">A position in <see cref="TrailInputs.Tables"/>.</param>
internal readonly record struct ItemRow(int Table, IReadOnlyList<IReadOnlyList<Scalar>> Values);
