using System.Collections;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Reading;

/// <summary>The names of a source's columns, which match whatever their letter case and surrounding spaces.</summary>
internal sealed class ColumnSet : IReadOnlyList<string>
{
    private readonly List<string> _names = [];
    private readonly Dictionary<string, int> _indexes = new(Names.Comparer);

    /// <summary>What the source knows of a column besides its fields, by name.</summary>
    public Dictionary<string, ColumnHint> Hints { get; set; } = new(Names.Comparer);

    public int Count => _names.Count;

    public string this[int index] => _names[index];

    /// <summary>The position of a column, or -1.</summary>
    public int IndexOf(string name) => _indexes.GetValueOrDefault(Names.Tidy(name), -1);

    /// <summary>
    /// Like <see cref="IndexOf"/>, but "In stock" also finds in_stock if no other column could be meant.
    /// </summary>
    public int Find(string name) =>
        Has(name) ? IndexOf(name) : _names.FindAll(other => MayMean(name, other)) is [var only] ? IndexOf(only) : -1;

    public static bool MayMean(string name, string column)
    {
        static IEnumerable<char> Letters(string text) =>
            Names.Fold(text).Where(letter => letter is not ('_' or '-') && !char.IsWhiteSpace(letter));
        return Letters(name).SequenceEqual(Letters(column));
    }

    public bool Has(string name) => IndexOf(name) >= 0;

    public int GetOrAdd(string name)
    {
        name = Names.Tidy(name);
        if (_indexes.TryGetValue(name, out var index))
        {
            return index;
        }

        if (Count == InputLimits.MaxColumns)
        {
            throw new RowFault($"{InputLimits.TooManyColumns}.");
        }

        _names.Add(name);
        return _indexes[name] = Count - 1;
    }

    /// <summary>
    /// Adds a column of a header. One with no name is called "Column 3", and a second "Size" is called "Size 2".
    /// </summary>
    public int AddDistinct(string name)
    {
        name = string.Join(
            ' ', name.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
        var distinct = name = name.Length == 0 ? $"Column {Count + 1}" : name;
        for (var copy = 2; Has(distinct); copy++)
        {
            distinct = $"{name} {(copy < 100 ? copy : copy + Count)}";
        }

        return GetOrAdd(distinct);
    }

    /// <summary>
    /// The column for an option that a field names. Where that name is taken, it gets "option" after it.
    /// </summary>
    public int OptionColumn(string name, bool isTaken)
    {
        var known = Count;
        var column = GetOrAdd(isTaken ? $"{name} option" : name);
        if (column == known)
        {
            Hints[this[column]] = new ColumnHint { IsOption = true };
        }

        return column;
    }

    /// <summary>What is said of the column, or else of the unknown fields of the nearest object around it.</summary>
    public ColumnHint HintOf(string name)
    {
        var path = name;
        ColumnHint? hint;
        while (!Hints.TryGetValue(path, out hint) && path.Length > 0)
        {
            path = path[..Math.Max(0, path.LastIndexOf('.'))];
        }

        return (path == name ? hint : hint?.OfUnknownFields) ?? new ColumnHint();
    }

    public IEnumerator<string> GetEnumerator() => _names.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
