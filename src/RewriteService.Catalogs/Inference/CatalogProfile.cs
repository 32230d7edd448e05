using RewriteService.Catalogs.Items;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Core;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Inference;

/// <summary>The first pass over a catalog: its tables, and a profile of each column in each of them.</summary>
internal sealed class CatalogProfile
{
    private readonly OrderedDictionary<string, Part> _parts = new(Names.Comparer);
    private readonly Dictionary<string, DecimalMark?> _columnMarks = [];
    private readonly RowReader _rows;

    private CatalogProfile(ItemSource source, RowReader rows, TableSettings settings)
    {
        _rows = rows;
        Settings = settings;
        Variants = source.Variants;
        ShopProductColumn = source.ProductColumn;
    }

    /// <summary>The path of the nested array that holds the variants, if one does.</summary>
    public string? Variants { get; }

    /// <summary>The column that variants share, if the catalog is a known shop system's export.</summary>
    public string? ShopProductColumn { get; }

    public TableSettings Settings { get; }

    public string Source => _rows.Source;

    public ColumnSet Columns => _rows.Columns;

    public char? Delimiter => _rows.Delimiter;

    /// <summary>The decimal mark of the file, if all of its numbers that show one agree.</summary>
    public DecimalMark? Mark { get; private set; }

    /// <summary>Whether day or month comes first, if all of its dates that show it agree.</summary>
    public DateFormat? DateOrder { get; private set; }

    /// <summary>The names of the tables. A catalog that is not split has one, whose name is empty here.</summary>
    public IEnumerable<string> Tables => _parts.Keys;

    public static CatalogProfile Of(ItemSource source, TableSettings settings, ReadContext context)
    {
        using var rows = source.Open(context);
        var profile = new CatalogProfile(source, rows, settings);
        var router = new RowRouter<Part>(rows, settings, profile.PartNamed, context.Warn);
        foreach (var (part, count) in new RowsByTable<Part>(rows, router, isSplit: settings.SplitBy is not null).Read())
        {
            profile.Add(part, count);
        }

        profile.Finish();
        return profile;
    }

    public string PlaceOf(long line) => _rows.PlaceOf(line);

    /// <summary>The decimal mark that a column shows in any table.</summary>
    public DecimalMark? MarkOf(string column) => _columnMarks.GetValueOrDefault(column);

    public long ItemsOf(string table) => _parts[table].Items;

    /// <summary>Each column in the file's order. Those that the settings make needless have an empty profile.</summary>
    public IReadOnlyList<ColumnFacts> ColumnsOf(string table) =>
    [
        .. Columns.Select((name, column) => new ColumnFacts(
            name,
            _parts[table].Columns.ElementAtOrDefault(column) ?? new ColumnProfile(),
            Columns.HintOf(name),
            Variants is null || Node.IsUnder(name, Variants) ? _parts[table].Items : _parts[table].Records)
        {
            Variants = Variants,
        }),
    ];

    private static DecimalMark? Agreed(IEnumerable<ColumnProfile> columns)
    {
        var marks = columns
            .Where(column => 2 * column.Numbers.Count > column.Values)
            .Select(column => column.Numbers.Mark);
        return marks.OfType<DecimalMark>().Distinct().ToList() is [var only] ? only : null;
    }

    private Part PartNamed(string name)
    {
        if (!_parts.TryGetValue(name, out var part))
        {
            _parts[name] = part = _parts.Count < InputLimits.MaxTables
                ? new Part(Settings.AttributesOf(name))
                : throw _rows.Fault(
                    $"\"splitBy\" gives more tables than the limit of {InputLimits.MaxTables:N0}. Choose a column with "
                        + "fewer values.");
        }

        return part;
    }

    private void Add(Part part, int count)
    {
        part.Items += count;
        var row = _rows.Row;
        var isNewRecord = row.Record != part.LastRecord;
        part.Records += isNewRecord ? 1 : 0;
        part.LastRecord = row.Record;
        while (part.Columns.Count < row.Width)
        {
            part.Columns.Add(NewProfile(part.Columns.Count, part.Listed));
        }

        for (var column = 0; column < row.Width; column++)
        {
            // A product's own fields count once, however many variants it has.
            if (row[column] is { IsEmpty: false } field && (isNewRecord || !field.IsRepeat))
            {
                part.Columns[column]?.Add(field, count, _rows.Line);
            }
        }
    }

    private ColumnProfile? NewProfile(int column, IReadOnlyList<AttributeSettings>? listed)
    {
        var readers = listed?.Where(one => one.Columns.Any(own => ColumnSet.MayMean(own, Columns[column]))).ToList();
        if (readers is [var attribute, ..])
        {
            var unit = attribute.Definition.Unit is { } symbol ? Unit.Named(symbol) : null;
            return new ColumnProfile(unit, MissingMarkers.Of(attribute.Missing))
            {
                MayHoldDates = readers.Exists(one => one.Type is null or AttributeType.Date),
            };
        }

        var name = new ColumnName(Columns[column]);
        var mayBeId = (Settings.Id is null || Variants is not null) && (column == 0 || name.IsId || name.IsSerial);
        return listed is null || mayBeId || name.IsVariantGroup || name.MayBeProduct ? new ColumnProfile() : null;
    }

    private void Finish()
    {
        if (_parts.Count == 0)
        {
            throw new InputException($"{Source} has no "
                + $"items{(Columns.Count > 0 ? $", only the columns {Excerpt.List(Columns)}" : "")}.");
        }

        var profiles = _parts.Values
            .SelectMany(part => part.Columns.Index())
            .Where(column => column.Item is not null)
            .ToLookup(column => Columns[column.Index], column => column.Item!.Finish());
        foreach (var column in profiles)
        {
            _columnMarks[column.Key] = Agreed(column);
        }

        Mark = Agreed(profiles.SelectMany(column => column));
        var dates = profiles
            .SelectMany(column => column)
            .Where(column => 2 * (column.Calendar.Count - column.Calendar.Bare) > column.Values);
        DateOrder = dates.Select(column => column.Calendar.Order).OfType<DateFormat>().Distinct().ToList() is [var only]
            ? only
            : null;
    }

    private sealed class Part(IReadOnlyList<AttributeSettings>? listed)
    {
        public IReadOnlyList<AttributeSettings>? Listed { get; } = listed;

        public List<ColumnProfile?> Columns { get; } = [];

        public long Items { get; set; }

        /// <summary>How many records its nested variants came from.</summary>
        public long Records { get; set; }

        public long LastRecord { get; set; }
    }
}
