using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Trails;

/// <summary>One thing that a visit did: a search, a look at an item, or both.</summary>
/// <param name="Item">A position in <see cref="TrailLog.Items"/>, or -1.</param>
/// <param name="Search">A position in <see cref="TrailLog.Searches"/>, or -1.</param>
/// <param name="Row">Keeps steps of one moment in the order that they were read.</param>
internal readonly record struct Step(int Visit, double Time, int Row, int Item, int Weight, int Search)
    : IComparable<Step>
{
    public int CompareTo(Step other) =>
        Visit != other.Visit ? Visit - other.Visit : Time != other.Time ? Time.CompareTo(other.Time) : Row - other.Row;
}

/// <summary>The steps of all trail files, with visits, items and searches as numbers.</summary>
internal sealed class TrailLog
{
    private readonly Dictionary<string, int> _visits = [];
    private readonly Dictionary<string, int> _items = [];
    private readonly Dictionary<Search, int> _searches = [];
    private readonly List<double> _lastTimes = [];

    public List<Step> Steps { get; } = [];

    public List<string> Items { get; } = [];

    public List<Search> Searches { get; } = [];

    /// <summary>The search's position, or -1 if it asks for nothing.</summary>
    public int Intern(Search? search)
    {
        if (search is not null && _searches.TryAdd(search, Searches.Count))
        {
            Searches.Add(search);
        }

        return search is null ? -1 : _searches[search];
    }

    /// <param name="time">Null puts the step right after the visit's last.</param>
    /// <param name="items">None for a search alone; several, as a list field, for an order of several.</param>
    public void Add(ReadOnlySpan<char> visitId, double? time, ReadOnlySpan<char> items, int weight, int search)
    {
        var visits = _visits.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!visits.TryGetValue(visitId, out var visit))
        {
            visits[visitId] = visit = _lastTimes.Count;
            _lastTimes.Add(double.NegativeInfinity);
        }

        _lastTimes[visit] = time ?? _lastTimes[visit];
        foreach (var range in items.Split(Field.ListMark))
        {
            var item = weight == 0 || items[range].IsEmpty ? -1 : Intern(items[range]);
            if (item >= 0 || search >= 0)
            {
                Steps.Add(new Step(visit, _lastTimes[visit], Steps.Count, item, weight, search));
            }
        }
    }

    private int Intern(ReadOnlySpan<char> id)
    {
        if (!_items.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(id, out var item))
        {
            Items.Add(id.ToString());
            _items[Items[^1]] = item = Items.Count - 1;
        }

        return item;
    }
}
