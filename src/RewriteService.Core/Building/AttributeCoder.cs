using System.Runtime.InteropServices;
using RewriteService.Core.Collections;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Building;

/// <summary>
/// Codes one attribute's values as they stream past, and at the end recodes them in their final order.
/// </summary>
internal abstract class AttributeCoder(AttributeDefinition attribute)
{
    // Until the end, values count up from 0 in order of appearance, and sets count down from below this.
    private const int Missing = -1;

    private readonly Dictionary<string, Spelling> _spellings = new(StringComparer.Ordinal);
    private readonly Dictionary<int[], int> _sets = new(CodeSetComparer.Instance);
    private readonly List<int> _itemValues = [];
    private readonly List<Spelling> _itemSpellings = [];

    protected AttributeDefinition Attribute => attribute;

    protected abstract int ValueCount { get; }

    public static AttributeCoder For(AttributeDefinition attribute) =>
        attribute.IsStoredAsNumbers ? new NumberCoder(attribute) : new LabelCoder(attribute);

    public virtual void Add(ReadOnlySpan<char> text) =>
        throw new InvalidOperationException($"The numeric attribute '{attribute.Name}' was given text.");

    public virtual void Add(double number, ReadOnlySpan<char> text) =>
        throw new InvalidOperationException($"The categorical attribute '{attribute.Name}' was given a number.");

    /// <summary>Returns the item's provisional entry.</summary>
    public int EndItem(int count)
    {
        foreach (var spelling in _itemSpellings)
        {
            spelling.Items += count;
        }

        var entry = _itemValues.Count == 0 ? Missing : _itemValues[0];
        if (_itemValues.Count > 1 && _itemValues.Distinct().Order().ToArray() is { Length: > 1 } set)
        {
            entry = Missing - 1 - NumberOf(_sets, set);
        }

        _itemValues.Clear();
        _itemSpellings.Clear();
        return entry;
    }

    /// <summary>Makes the histogram, and rewrites the cells' provisional entries as its entries.</summary>
    public Histogram Finish(int[] entries, int[] counts)
    {
        var spellings = _spellings.Values
            .OrderByDescending(spelling => spelling.Items)
            .ThenBy(spelling => spelling.Text, StringComparer.Ordinal)
            .ToLookup(spelling => spelling.Value, spelling => spelling.Text);
        var (order, numbers, labels) = Arrange(ItemsPerValue(entries, counts), spellings);
        var spellingRows = _spellings.Count == 0 ? Rows<string>.Empty : new(order.Select(value => spellings[value]));
        var values = new ValueDomain(attribute, numbers, labels, spellingRows);

        var codeOf = Rows.PlacesIn(order);
        var sets = _sets
            .Select(set => (Codes: set.Key.Select(value => codeOf[value]).Order().ToArray(), Id: set.Value))
            .OrderBy(set => set.Codes, CodeSetComparer.Instance)
            .ToArray();
        var setOf = Rows.PlacesIn([.. sets.Select(set => set.Id)]);

        var entryCounts = new int[values.Count + 1 + sets.Length];
        for (var cell = 0; cell < entries.Length; cell++)
        {
            entries[cell] = entries[cell] switch
            {
                > Missing and var value => codeOf[value],
                Missing => values.Count,
                var set => values.Count + 1 + setOf[Missing - 1 - set],
            };
            entryCounts[entries[cell]] += counts[cell];
        }

        return new Histogram(values, new Rows<int>(sets.Select(set => set.Codes)), entryCounts);
    }

    protected static int NumberOf<TKey>(Dictionary<TKey, int> numbers, TKey key)
        where TKey : notnull
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, key, out var isKnown);
        if (!isKnown)
        {
            number = numbers.Count - 1;
        }

        return number;
    }

    /// <summary>The provisional values in the order of their codes, and those values as numbers or as labels.</summary>
    /// <param name="items">How many items carry each provisional value.</param>
    /// <param name="spellings">How each is written, the commonest way first.</param>
    protected abstract (int[] Order, double[] Numbers, string[] Labels) Arrange(
        int[] items, ILookup<int, string> spellings);

    protected void AddValue(int value) => _itemValues.Add(value);

    /// <summary>Adds the value that a spelling is known to stand for; false if the spelling is new.</summary>
    protected bool TryAddSpelled(ReadOnlySpan<char> text)
    {
        if (!_spellings.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var spelling))
        {
            return false;
        }

        _itemSpellings.Add(spelling);
        _itemValues.Add(spelling.Value);
        return true;
    }

    protected void AddNewlySpelled(ReadOnlySpan<char> text, int value)
    {
        var spelling = new Spelling(text.ToString(), value);
        _spellings.Add(spelling.Text, spelling);
        TryAddSpelled(text);
    }

    private int[] ItemsPerValue(int[] entries, int[] counts)
    {
        var items = new int[ValueCount];
        int[][] sets = [.. _sets.OrderBy(set => set.Value).Select(set => set.Key)];
        for (var cell = 0; cell < entries.Length; cell++)
        {
            var entry = entries[cell];
            if (entry > Missing)
            {
                items[entry] += counts[cell];
            }

            foreach (var value in entry < Missing ? sets[Missing - 1 - entry] : [])
            {
                items[value] += counts[cell];
            }
        }

        return items;
    }

    private sealed record Spelling(string Text, int Value)
    {
        public long Items { get; set; }
    }
}
