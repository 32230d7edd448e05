using RewriteService.Core.Collections;
using RewriteService.Core.Joint;
using RewriteService.Core.Schema;
using RewriteService.Core.Snapshots;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Core.Words;

namespace RewriteService.Core.Building;

/// <summary>
/// Turns a stream of items into a table. Add an item's values, then end it. Memory grows with the distinct cells, and
/// with the items only where they have ids, products or words.
/// </summary>
public sealed class TableBuilder
{
    private readonly AttributeCoder[] _coders;
    private readonly CellGrouper _cells;
    private readonly int[] _entries;
    private readonly List<string> _warnings = [];
    private TableDefinition _definition;
    private ItemCollector? _items;

    public TableBuilder(TableDefinition definition)
    {
        DefinitionValidator.Validate(definition);
        _definition = definition;
        _coders = [.. definition.Attributes.Select(AttributeCoder.For)];
        _cells = new CellGrouper(_coders.Length);
        _entries = new int[_coders.Length];
        _items = ItemCollector.IsNeededFor(definition) ? new ItemCollector(definition) : null;
    }

    public int Items { get; private set; }

    /// <summary>
    /// What is amiss with the items, and what is therefore unavailable. Complete once the table is built.
    /// </summary>
    internal IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The time that the source's content is of, if that is not the time of the build.</summary>
    internal DateTimeOffset? AsOf { get; set; }

    internal WordIndexBuilder? Words => _items?.Words;

    /// <summary>Gives the current item a value of a categorical attribute. Blank text is no value.</summary>
    public void Add(int attribute, ReadOnlySpan<char> text)
    {
        _coders[attribute].Add(text);
        _items?.Words?.Add(Place.Value, text);
    }

    /// <summary>Gives the current item a number, in the attribute's unit.</summary>
    /// <param name="spelling">The cell as written, kept only if the index holds the attribute as text.</param>
    public void Add(int attribute, double number, ReadOnlySpan<char> spelling = default) =>
        _coders[attribute].Add(number, spelling);

    /// <summary>Adds a whole item, and ends it.</summary>
    public void Add(CatalogItem item)
    {
        for (var attribute = 0; attribute < _coders.Length; attribute++)
        {
            foreach (var value in item.Values[attribute])
            {
                if (_definition.Attributes[attribute].IsStoredAsNumbers && value.Kind == ScalarKind.Number)
                {
                    Add(attribute, value.Number);
                }
                else
                {
                    Add(attribute, value.ToString());
                }
            }
        }

        SetId(item.Id);
        SetProduct(item.Product);
        for (var column = 0; column < _definition.Words.Count; column++)
        {
            AddText(column, item.TextOf(_definition.Words[column]));
        }

        EndItem(item.Count);
    }

    /// <summary>
    /// Ends the current item, which stands for <paramref name="count"/> alike. Attributes not given are missing.
    /// </summary>
    public void EndItem(int count = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        if (count > int.MaxValue - Items)
        {
            throw new InputException(
                $"Table '{_definition.Name}' has more than {int.MaxValue} items. Split it into several tables.");
        }

        Items += count;
        for (var attribute = 0; attribute < _coders.Length; attribute++)
        {
            _entries[attribute] = _coders[attribute].EndItem(count);
        }

        // A row that stands for several items has no one id, product or title.
        _items = count == 1 ? _items : null;
        var cell = _cells.Add(_entries, count);
        _items?.EndItem(cell);
    }

    /// <summary>Makes the table. The builder cannot be used afterwards.</summary>
    /// <param name="distances">
    /// Given the table with its joint histogram and no distances yet, returns the pairs to store. Pairs from a declared
    /// order are added here; those that lead to a value that the catalog lacks are of no use, and left out.
    /// </param>
    public Table Build(Func<Table, IEnumerable<ValueDistance>>? distances = null, DateTimeOffset? builtAt = null)
    {
        if (Items == 0)
        {
            throw new InputException($"Table '{_definition.Name}' has no items.");
        }

        var (entries, counts) = _cells.Finish();
        Histogram[] histograms = [.. _coders.Select((coder, attribute) => coder.Finish(entries[attribute], counts))];
        var place = _definition.Attributes.ToList().FindIndex(attribute => attribute.Type == AttributeType.Geo);
        var order = CellOrder.Arrange(histograms, entries, place);
        var joint = new JointHistogram(
            [.. histograms.Select((histogram, attribute) => new Column(histogram, Reorder(entries[attribute], order)))],
            Reorder(counts, order));

        var itemIndex = _items?.Finish(Rows.PlacesIn(order), joint.Counts, _warnings.Add);
        if (itemIndex is null)
        {
            LeaveOutProductsAndWords();
        }

        var time = DateTimeOffset.FromUnixTimeMilliseconds((builtAt ?? DateTimeOffset.UtcNow).ToUnixTimeMilliseconds());
        var draft = new Table(_definition, Attributes(_ => DistanceTable.Empty), joint, [], itemIndex, time, _ => "");
        var distanceTables = DistanceTableBuilder.Build(draft, distances?.Invoke(draft) ?? []);
        return new Table(
            _definition,
            Attributes(index => distanceTables[index]),
            _definition.Joint ? joint : null,
            DependencyFinder.Find(histograms, entries, counts, _definition.DependencyThreshold),
            itemIndex,
            time,
            TableWriter.IdOf)
        {
            AsOf = DateTimeOffset.FromUnixTimeMilliseconds(Math.Max(0, (AsOf ?? time).ToUnixTimeMilliseconds())),
        };

        TableAttribute[] Attributes(Func<int, DistanceTable> distancesOf) =>
        [
            .. histograms.Select((histogram, index) =>
                new TableAttribute(index, _definition.Attributes[index], histogram, distancesOf(index))),
        ];
    }

    /// <summary>Gives the current item a value from another table, whose words are known already.</summary>
    internal void AddCoded(int attribute, Scalar value, string spelling)
    {
        if (value.Kind == ScalarKind.Number)
        {
            _coders[attribute].Add(value.Number, spelling);
        }
        else
        {
            _coders[attribute].Add(spelling);
        }
    }

    internal void SetId(ReadOnlySpan<char> id) => _items?.SetId(id);

    /// <summary>Gives the current item the key that it shares with the other variants of its product.</summary>
    internal void SetProduct(ReadOnlySpan<char> key) => _items?.SetProduct(key);

    /// <param name="wordColumn">Its position among the definition's words.</param>
    internal void AddText(int wordColumn, ReadOnlySpan<char> text) =>
        _items?.Words?.Add(_definition.Words[wordColumn].Place, text, wordColumn);

    private static int[] Reorder(int[] values, int[] order) => Array.ConvertAll(order, index => values[index]);

    private void LeaveOutProductsAndWords()
    {
        if (_definition.HasProducts || _definition.Words.Count > 0)
        {
            var cause = _definition.Joint ? "its rows are grouped" : "it is built with \"joint\": false";
            _warnings.Add($"Table '{_definition.Name}' does not know its single items, as {cause}. "
                + "It cannot count products or words.");
        }

        _definition = _definition with
        {
            Words = [],
            Language = null,
            ProductColumn = null,
            VariantsPath = null,
            IsNested = false,
            CountBy = CountBy.Item,
        };
    }
}
