namespace RewriteService.Evaluation.Recounting;

/// <summary>Which rows are variants of one product. A row with no key is a product of its own.</summary>
internal sealed class RowProducts
{
    private readonly int[] _productOfRow;

    /// <param name="keys">Of each row's product.</param>
    public RowProducts(IReadOnlyList<string?> keys)
    {
        // A product goes by the number of its first row.
        Dictionary<string, int> firstRows = [];
        _productOfRow =
            [.. keys.Select((key, row) => key is null || firstRows.TryAdd(key, row) ? row : firstRows[key])];
    }

    public int CountIn(RowSet rows) => OneOfEach(rows, _ => 0).Count;

    /// <summary>For each product among some rows, the nearest of them.</summary>
    public RowSet NearestOfEach(RowSet rows, Func<int, double> distance)
    {
        var nearest = new RowSet(_productOfRow.Length);
        nearest.Add([.. OneOfEach(rows, distance).Values]);
        return nearest;
    }

    private Dictionary<int, int> OneOfEach(RowSet rows, Func<int, double> distance)
    {
        Dictionary<int, int> rowOfProduct = [];
        foreach (var row in rows)
        {
            var product = _productOfRow[row];
            if (!rowOfProduct.TryGetValue(product, out var nearest) || distance(row) < distance(nearest))
            {
                rowOfProduct[product] = row;
            }
        }

        return rowOfProduct;
    }
}
