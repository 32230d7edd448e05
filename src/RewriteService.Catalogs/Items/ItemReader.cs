using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Items;

/// <summary>Reads the rows of one table during one pass.</summary>
internal sealed class ItemReader(int table, TablePlan plan, RowReader rows)
{
    private readonly AttributeReader[] _attributes =
        [.. plan.Attributes.Select((settings, index) => new AttributeReader(index, settings))];
    private readonly ItemNamer _namer = new(plan.Definition, rows);
    private int[][] _columns = [];
    private int[] _wordColumns = [];
    private int[] _otherColumns = [];
    private int _knownColumns;

    /// <summary>The table's position among those of the catalog.</summary>
    public int Table { get; } = table;

    public void AddTo(BuilderSink sink, int items)
    {
        var builder = sink.Builder;
        ReadValues(items, sink);
        builder.SetId(_namer.NextId());
        builder.SetProduct(_namer.Product);
        for (var word = 0; word < _wordColumns.Length; word++)
        {
            builder.AddText(word, WordText.Of(rows[_wordColumns[word]]));
        }

        builder.EndItem(items);
    }

    public CatalogItem ReadItem(int items)
    {
        var values = new ValueLists(_attributes.Length);
        ReadValues(items, values);
        List<KeyValuePair<string, string>> others = [];
        foreach (var column in _otherColumns)
        {
            if (rows[column] is { IsEmpty: false } field)
            {
                others.Add(new(rows.Columns[column], field.ToString()));
            }
        }

        List<KeyValuePair<string, string>>? plainTexts = null;
        foreach (var column in _wordColumns)
        {
            if (WordText.MayHaveMarkup(rows[column]))
            {
                (plainTexts ??= []).Add(new(rows.Columns[column], WordText.Of(rows[column]).ToString()));
            }
        }

        return new CatalogItem(OrNull(_namer.NextId()), values.Lists, others, items)
        {
            Product = OrNull(_namer.Product),
            PlainTexts = plainTexts,
        };
    }

    public void Report(Action<string> warn) => Array.ForEach(_attributes, attribute => attribute.Report(warn));

    /// <summary>For a caller that goes on past no field, in place of a report at the end.</summary>
    public IEnumerable<string> TakeFaults() => _attributes.Select(attribute => attribute.TakeFault()).OfType<string>();

    private static string? OrNull(ReadOnlySpan<char> text) => text.IsEmpty ? null : text.ToString();

    private void ReadValues(int items, IValueSink sink)
    {
        FindColumns();
        for (var attribute = 0; attribute < _attributes.Length; attribute++)
        {
            _attributes[attribute].Read(rows, _columns[attribute], items, sink);
        }
    }

    private void FindColumns()
    {
        if (_knownColumns != rows.Columns.Count)
        {
            _knownColumns = rows.Columns.Count;
            _columns = Array.ConvertAll(
                _attributes, int[] (attribute) => [.. attribute.Columns.Select(name => rows.Columns.IndexOf(name))]);
            _wordColumns = [.. plan.Definition.Words.Select(word => rows.Columns.IndexOf(word.Column))];
            _otherColumns =
                [.. Enumerable.Range(0, _knownColumns).Except(_columns.SelectMany(own => own).Except(_wordColumns))];
        }
    }

    private sealed class ValueLists(int attributes) : IValueSink
    {
        public IReadOnlyList<Scalar>[] Lists { get; } =
            Enumerable.Repeat<IReadOnlyList<Scalar>>([], attributes).ToArray();

        public void Add(int attribute, ReadOnlySpan<char> text) => Append(attribute, text.ToString());

        public void Add(int attribute, double number, ReadOnlySpan<char> spelling) => Append(attribute, number);

        private void Append(int attribute, Scalar value)
        {
            if (Lists[attribute] is not List<Scalar> values)
            {
                Lists[attribute] = values = new List<Scalar>(1);
            }

            values.Add(value);
        }
    }
}
