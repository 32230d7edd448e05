using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Inference;

/// <summary>
/// What the values of a categorical column show: a known ranking, a tree, spellings of one value, a marker for none.
/// </summary>
internal sealed class LabelInference
{
    private static readonly string[][] Ladders =
    [
        [
            "XXXS", "3XS", "XXS", "2XS", "XS", "S", "M", "L", "XL", "XXL", "2XL", "XXXL", "3XL", "XXXXL", "4XL", "5XL",
            "6XL",
        ],
        ["XX-Small", "X-Small", "XSmall", "Extra Small", "Small", "Medium", "Large", "X-Large", "XLarge", "Extra Large",
            "XX-Large", "XXLarge"],
    ];

    private static readonly string[] Arrows = [">", "&gt;", "›", "»", "→"];
    private static readonly string[] Slashes = ["///", "::", "/", "\\", "->", " - ", "."];

    private readonly Dictionary<string, long> _counts = new(Names.Comparer);
    private readonly ColumnProfile _profile;

    public LabelInference(ColumnProfile profile, string? separator)
    {
        _profile = profile;
        foreach (var kept in profile.Kept)
        {
            foreach (var value in new ListText(kept.Field, separator))
            {
                if (!MissingMarkers.Usual.Contains(value))
                {
                    var label = Names.Tidy(value.ToString());
                    _counts[label] = _counts.GetValueOrDefault(label) + kept.Count;
                }
            }
        }
    }

    /// <summary>The steps of a ladder of garment sizes that the column has, if it has nothing else.</summary>
    public IReadOnlyList<string> Order =>
        _profile.IsComplete && _counts.Count > 2
            && Array.Find(Ladders, ladder => _counts.Keys.All(label => ladder.Contains(label, Names.Comparer)))
                is { } steps
            ? Array.FindAll(steps, _counts.ContainsKey)
            : [];

    /// <summary>R writes NA for no value, but among codes such as EU and APAC it is North America.</summary>
    public IReadOnlyList<string>? Missing =>
        _counts.ContainsKey("NA") && !_counts.Keys.All(label => label.Length <= 5 && label.All(char.IsAsciiLetterUpper))
            ? [.. _profile.MarkersSeen.Append("NA").Order(StringComparer.Ordinal)]
            : null;

    /// <summary>
    /// Spellings that look the same on a page: with a no-break or a doubled space, or in full-width letters.
    /// </summary>
    public Dictionary<string, IReadOnlyList<string>> Aliases =>
        Groups(Look).ToDictionary(group => group[0], IReadOnlyList<string> (group) => group[1..]);

    /// <summary>
    /// Two values that differ only by a closing full stop or by an underscore for a space, if there are such.
    /// </summary>
    public string[]? NearTwins =>
        Groups(label => Look(label).TrimEnd('.').Replace('_', ' '))
            .FirstOrDefault(group => group.DistinctBy(Look, Names.Comparer).Count() > 1);

    /// <summary>
    /// What parts the levels, if the values are paths. A slash is also found inside names, so it takes more proof.
    /// </summary>
    public string? PathSeparator(ColumnName name) =>
        Array.Find(
            Arrows,
            arrow => PathsBy(arrow).Count is > 0 and var paths && (name.IsCategory || 2 * paths >= _counts.Count))
        ?? Array.Find(name.IsCategory ? Slashes : [], slash => PathsBy(slash) is var paths
            && 2 * paths.Count > _counts.Count
            && paths.DistinctBy(levels => levels[0], Names.Comparer).Count() < paths.Count);

    private static string Look(string label) =>
        string.Join(' ', Names.Narrow(label).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>
    /// The levels of the values that have several. The arrow of "A -> B" and the sign of "age > 3" part none.
    /// </summary>
    private List<string[]> PathsBy(string separator) =>
    [
        .. from label in _counts.Keys
           let levels = label.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
           where levels.Length > 1 && !label.Contains('<') && levels[0] is not [.., '-' or '=']
               && levels[1] is not ['=', ..]
           where levels[0].Any(char.IsLetter) && !Quantity.TryParse(levels[1], null, out _)
           select levels,
    ];

    /// <summary>The values that share a key with another, the commonest first.</summary>
    private IEnumerable<string[]> Groups(Func<string, string> key) => _counts
        .GroupBy(label => key(label.Key), Names.Comparer)
        .Where(group => group.Count() > 1)
        .Select(group =>
            group.OrderBy(label => (-label.Value, label.Key != group.Key)).Select(label => label.Key).ToArray());
}
