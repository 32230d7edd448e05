using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Trails;

/// <summary>
/// The catalog's rows for the items that trails name. Other rows are not kept, however large the catalog.
/// </summary>
internal sealed class TrailItems
{
    private const int Examples = 3;

    private readonly List<ItemRow>?[] _rows;

    public TrailItems(TrailLog log, TrailInputs inputs)
    {
        _rows = new List<ItemRow>?[log.Items.Count];
        var matches = new Match[_rows.Length];
        var byKey = Enumerable.Range(0, _rows.Length).ToLookup(item => Key(log.Items[item]), Names.Comparer);
        foreach (var (table, row) in _rows.Length == 0 ? [] : inputs.ReadItems())
        {
            foreach (var item in row.Id is null ? [] : byKey[Key(row.Id)])
            {
                Add(item, log.Items[item] == row.Id ? Match.Exact : Match.Loose, new ItemRow(table, row.Values));
            }

            foreach (var item in row.Product is null ? [] : byKey[Key(row.Product)])
            {
                Add(item, Match.Product, new ItemRow(table, row.Values));
            }
        }

        WarnOfUnknown(log, inputs);

        void Add(int item, Match match, ItemRow row)
        {
            if (match > matches[item])
            {
                matches[item] = match;
                _rows[item] = null;
            }

            if (match == matches[item])
            {
                (_rows[item] ??= []).Add(row);
            }
        }
    }

    /// <summary>The best wins: some catalogs tell ab1 from AB1, or number products as they do items.</summary>
    private enum Match
    {
        Product,
        Loose,
        Exact,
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
            ? $"No item of the trails, such as {examples}, is in the catalog's column {column}, so nothing was "
                + "learned. Check \"id\"."
            : $"The catalog's column {column} lacks {unknown.Count:N0} of the {_rows.Length:N0} items in the trails, "
                + $"such as {examples}, so {Excerpt.Count(rows, "row")} of them went unused.");
    }
}

/// <param name="Table">A position in <see cref="TrailInputs.Tables"/>.</param>
internal readonly record struct ItemRow(int Table, IReadOnlyList<IReadOnlyList<Scalar>> Values);
