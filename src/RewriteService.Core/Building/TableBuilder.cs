using RewriteService.Core.Joint;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Building;

/// <summary>
/// Turns a stream of items into a table. Add an item's values, then end it. Memory grows with the distinct cells, not with
/// the items, and the order of the items makes no difference to the result.
/// </summary>
public sealed class TableBuilder
{
    private readonly TableDefinition _definition;
    private readonly AttributeCoder[] _coders;
    private readonly CellGrouper _cells;
    private readonly int[] _entries;

    public TableBuilder(TableDefinition definition)
    {
        DefinitionValidator.Validate(definition);
        _definition = definition;
        _coders = [.. definition.Attributes.Select(attribute => new AttributeCoder(attribute))];
        _cells = new CellGrouper(_coders.Length);
        _entries = new int[_coders.Length];
    }

    public int Items { get; private set; }

    /// <summary>Gives the current item a value of a categorical attribute. Blank text is no value.</summary>
    public void Add(int attribute, ReadOnlySpan<char> text) => _coders[attribute].Add(text);

    /// <summary>Gives the current item a number, in the attribute's unit.</summary>
    /// <param name="spelling">The cell as written, kept only if the index holds the attribute as text.</param>
    public void Add(int attribute, double number, ReadOnlySpan<char> spelling = default) => _coders[attribute].Add(number, spelling);

    /// <summary>Adds a whole item, and ends it.</summary>
    public void Add(CatalogItem item)
    {
        for (var attribute = 0; attribute < _coders.Length; attribute++)
        {
            foreach (var value in item.Values[attribute])
            {
                if (_definition.Attributes[attribute].Type == AttributeType.Numeric && value.Kind == ScalarKind.Number)
                {
                    Add(attribute, value.Number);
                }
                else
                {
                    Add(attribute, value.ToString());
                }
            }
        }

        EndItem(item.Count);
    }

    /// <summary>Ends the current item, which stands for <paramref name="count"/> alike. Attributes not given are missing.</summary>
    public void EndItem(int count = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        if (count > int.MaxValue - Items)
        {
            throw new InputException($"Table '{_definition.Name}' has more than {int.MaxValue} items. Split it into several tables.");
        }

        Items += count;
        for (var attribute = 0; attribute < _coders.Length; attribute++)
        {
            _entries[attribute] = _coders[attribute].EndItem(count);
        }

        _cells.Add(_entries, count);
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
        var order = CellOrder.Arrange(histograms, entries);
        var joint = new JointHistogram(
            [.. histograms.Select((histogram, attribute) => new Column(histogram, Reorder(entries[attribute], order)))],
            Reorder(counts, order));

        var time = DateTimeOffset.FromUnixTimeMilliseconds((builtAt ?? DateTimeOffset.UtcNow).ToUnixTimeMilliseconds());
        var draft = new Table(_definition, Attributes(_ => DistanceTable.Empty), joint, [], time, snapshotId: "");
        var distanceTables = DistanceTableBuilder.Build(draft, distances?.Invoke(draft) ?? []);
        var dependencies = DependencyFinder.Find(histograms, entries, counts, _definition.DependencyThreshold);
        return new Table(_definition, Attributes(index => distanceTables[index]), _definition.Joint ? joint : null, dependencies, time);

        TableAttribute[] Attributes(Func<int, DistanceTable> distancesOf) =>
            [.. histograms.Select((histogram, index) =>
                new TableAttribute(index, _definition.Attributes[index], histogram, distancesOf(index)))];
    }

    private static int[] Reorder(int[] values, int[] order) => Array.ConvertAll(order, index => values[index]);
}
