using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Trails;

/// <summary>The filters of a search that is a JSON object, which its reader spreads over columns such as query.brand.</summary>
internal sealed class SearchColumns(RowReader rows, params string[] objects)
{
    private readonly List<(int Column, string Name)> _columns = [];
    private int _columnsSeen;

    public IEnumerable<int> Columns => _columns.Select(column => column.Column);

    /// <summary>The search with the current row's filters added; null if there is neither.</summary>
    public Search? AddTo(Search? search)
    {
        for (; _columnsSeen < rows.Columns.Count; _columnsSeen++)
        {
            var name = rows.Columns[_columnsSeen];
            if (Owner(name) is { } owner)
            {
                _columns.Add((_columnsSeen, name[(owner.Length + 1)..]));
            }
        }

        List<(string, string)>? filters = null;
        foreach (var (column, name) in _columns)
        {
            foreach (var value in rows[column].Elements())
            {
                (filters ??= [.. search?.Filters ?? []]).Add((name, value));
            }
        }

        return filters is null ? search : new Search(search?.Text ?? "", filters);
    }

    private string? Owner(string column) => Array.Find(objects, name => column.StartsWith($"{name}.", StringComparison.OrdinalIgnoreCase));
}
