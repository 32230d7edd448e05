using RewriteService.Catalogs.Reading;
using RewriteService.Core;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Distances.Listed;

/// <summary>
/// Shares the rows of a distance file out among the tables, and warns of each row that has no effect on any.
/// </summary>
internal sealed class ListedPairs
{
    private readonly string _source;
    private readonly ReadContext _context;
    private readonly PairFile _file;
    private readonly Oddities _oddities = new();

    /// <summary>Positions in the file's rows, by the name of the table that they apply to.</summary>
    private readonly Dictionary<string, List<int>> _rowsOfTable = new(Names.Comparer);

    /// <summary>For each row, the most that any table has found of it.</summary>
    private readonly Found[] _found;

    public ListedPairs(RowSource source, IReadOnlyList<TableDefinition> tables, ReadContext context)
    {
        (_source, _context, _file) = (source.Name, context, new PairFile(source, context));
        _found = new Found[_file.Rows.Count];
        foreach (var table in tables)
        {
            _rowsOfTable[table.Name] = [];
        }

        foreach (var rows in Enumerable.Range(0, _found.Length)
            .GroupBy(row => (_file.Rows[row].Table, _file.Rows[row].Attribute)))
        {
            Assign([.. rows], tables);
        }

        _oddities.Report(_source, context);
    }

    private enum Found : byte
    {
        NotSought,
        NoTarget,
        NoStart,
        Both,
    }

    public IEnumerable<ValueDistance> For(Table table)
    {
        Dictionary<(int Attribute, int From, string? Absent, int To), ValueDistance> pairs = [];
        foreach (var index in _rowsOfTable[table.Name].Order())
        {
            var row = _file.Rows[index];
            var attribute = table.FindAttribute(row.Attribute)!;
            var (from, to) = (Value(attribute, row, row.From, "from"), Value(attribute, row, row.To, "to"));
            var (start, target) = (attribute.Values.Find(from), attribute.Values.Find(to));
            var found = target < 0 ? Found.NoTarget : start < 0 ? Found.NoStart : Found.Both;
            _found[index] = found > _found[index] ? found : _found[index];
            if (target < 0)
            {
                continue;
            }

            var key = (attribute.Index, start, start < 0 ? Names.Fold(from.ToString()) : null, target);
            if (start == target && row.Distance > 0)
            {
                Note(
                    row, "itself", () => $"{Excerpt.Of(row.From)} is always at 0 from itself, so the row was not used");
            }
            else if (pairs.TryGetValue(key, out var earlier) && earlier.Distance != row.Distance)
            {
                Note(row, "twice", () => $"{Excerpt.Of(row.From)} to {Excerpt.Of(row.To)} is also listed above; the "
                    + "later row counts");
            }

            pairs[key] = new ValueDistance(attribute.Name, from, to, row.Distance, DistanceSource.Listed);
        }

        return pairs.Values;
    }

    /// <summary>Call it once every table has had its pairs.</summary>
    public void WarnOfUnknownValues()
    {
        foreach (var (row, found) in _file.Rows.Zip(_found))
        {
            if (found is Found.NoTarget or Found.NoStart)
            {
                var (value, effect) = found == Found.NoTarget
                    ? (row.To, "so the row was not used")
                    : (row.From, "but the row still serves requests for it");
                Note(
                    row,
                    $"{found} {row.Attribute} {value}",
                    () => $"no item has the {row.Attribute} {Excerpt.Of(value)}, {effect}");
            }
        }

        _oddities.Report(_source, _context);
    }

    /// <param name="rows">They name one table, or none, and one attribute.</param>
    private void Assign(int[] rows, IReadOnlyList<TableDefinition> tables)
    {
        var (tableName, name, _, _, _, _, _) = _file.Rows[rows[0]];
        var named = tables.Where(table => tableName.Length == 0 || Names.Same(table.Name, tableName)).ToList();
        var owners = named
            .SelectMany(table => table.Attributes, (table, attribute) => (table, attribute))
            .Where(owner => Names.Same(owner.attribute.Name, name))
            .ToList();
        var takers = owners.FindAll(owner =>
            owner.attribute.EffectiveDistance is not (DistanceKind.Relative or DistanceKind.Tree));
        takers.ForEach(taker => _rowsOfTable[taker.table.Name].AddRange(rows));
        foreach (var row in takers.Count > 0 ? [] : rows)
        {
            Note(_file.Rows[row], named.Count == 0 ? tableName : $"{tableName} {name}", WhyUnused);
        }

        string WhyUnused() =>
            named.Count == 0 ? Unknown("table", tableName, tables.Select(table => table.Name))
            : owners.Count == 0 ? Unknown(
                "attribute", name, named.SelectMany(table => table.Attributes, (_, known) => known.Name))
            : owners[0].attribute is { Type: AttributeType.Date or AttributeType.Geo } or { PathSeparator: not null }
                ? $"{Excerpt.Of(name)} is a date, a place or a tree, whose distances are worked out, so the row "
                    + "was not used"
            : $"{Excerpt.Of(name)} has the relative distance, so the row was not used; set \"distance\": "
                + "\"table\" on it";

        static string Unknown(string kind, string name, IEnumerable<string> known) =>
            $"there is no {kind} "
            + $"{Excerpt.Of(name)}{(Names.Nearest(name, known) is { } meant ? $" (did you mean '{meant}'?)" : "")}, so "
            + "the row was not used";
    }

    /// <summary>
    /// 1,299 reads in two ways. The catalog's own numbers decide, or else the way that the file writes distances.
    /// </summary>
    private Scalar Value(TableAttribute attribute, PairRow row, string text, string column)
    {
        if (!attribute.IsNumeric)
        {
            return text;
        }

        double? first = null;
        foreach (var mark in row.IsTyped ? [DecimalMark.Point] : _file.Marks)
        {
            if (Quantity.TryParse(text, mark, attribute.Unit, out var quantity)
                && attribute.Read(quantity) is { } number)
            {
                if (attribute.Values.Find(number) >= 0)
                {
                    return number;
                }

                first ??= number;
            }
        }

        return first ?? throw new InputException($"{_file.PlaceOf(row.Line)}, column '{column}': "
            + $"{Excerpt.Of(attribute.Name)} takes a number ({attribute.Unit?.Symbol ?? "no unit"}), but got "
            + $"{Excerpt.Of(text)}.");
    }

    private void Note(PairRow row, string kind, Func<string> fault) =>
        _oddities.Add(kind, () => $"{_file.PlaceOf(row.Line)}: {fault()}");
}
