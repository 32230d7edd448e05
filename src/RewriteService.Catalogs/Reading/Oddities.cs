namespace RewriteService.Catalogs.Reading;

/// <summary>
/// Rows that share a fault, gathered into one warning that gives the first of them and how many there are.
/// </summary>
internal sealed class Oddities
{
    private const int MaxWarnings = 20;

    private readonly OrderedDictionary<string, (string First, long Rows)> _kinds = [];

    /// <param name="kind">Rows of one kind make one warning.</param>
    /// <param name="describe">
    /// The place and the fault, without a full stop. Called for the first row of a kind only.
    /// </param>
    public void Add(string kind, Func<string> describe) =>
        _kinds[kind] = _kinds.TryGetValue(kind, out var seen)
            ? (seen.First, seen.Rows + 1)
            : (_kinds.Count < MaxWarnings ? describe() : "", 1);

    public void Report(string source, ReadContext context)
    {
        foreach (var (first, rows) in _kinds.Values.Take(MaxWarnings))
        {
            context.Warn(rows == 1 ? $"{first}." : $"{first} ({Excerpt.Count(rows, "such row")}).");
        }

        if (_kinds.Count > MaxWarnings)
        {
            var rest = _kinds.Values.Skip(MaxWarnings).Sum(kind => kind.Rows);
            context.Warn($"{source} has {Excerpt.Count(rest, "more row")} with such faults.");
        }

        _kinds.Clear();
    }
}
