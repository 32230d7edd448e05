using System.Runtime.InteropServices;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Building;

/// <summary>Codes one attribute's cells as they stream past, and at the end recodes them in their final order.</summary>
internal sealed class AttributeCoder(AttributeDefinition attribute)
{
    // Until the end, values count up from 0 in order of appearance, and sets count down from below this.
    private const int Missing = -1;

    private readonly Dictionary<string, string> _declaredNames = ValueDomain.DeclaredNames(attribute);
    private readonly Dictionary<double, int> _numbers = [];
    private readonly Dictionary<string, int> _texts = new(Names.Comparer);
    private readonly Dictionary<string, Spelling> _spellings = new(StringComparer.Ordinal);
    private readonly Dictionary<int[], int> _sets = new(new SetComparer());
    private readonly List<int> _itemValues = [];
    private readonly List<Spelling> _itemSpellings = [];

    private bool IsNumeric => attribute.Type == AttributeType.Numeric;

    public void Add(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (IsNumeric)
        {
            throw new InvalidOperationException($"The numeric attribute '{attribute.Name}' was given text.");
        }

        if (!text.IsEmpty)
        {
            var spelling = FindSpelling(text) ?? AddSpelling(text, IdOf(_texts, NameOf(text.ToString())));
            _itemSpellings.Add(spelling);
            _itemValues.Add(spelling.Value);
        }
    }

    public void Add(double number, ReadOnlySpan<char> text)
    {
        if (!IsNumeric)
        {
            throw new InvalidOperationException($"The categorical attribute '{attribute.Name}' was given a number.");
        }

        if (!(Math.Abs(number) <= Limits.MaxMagnitude))
        {
            throw new InputException($"Attribute '{attribute.Name}': {new Scalar(number)} is not a usable number.");
        }

        var value = IdOf(_numbers, number + 0.0);
        _itemValues.Add(value);
        if (attribute.FieldType == FieldType.Text)
        {
            text = text.IsWhiteSpace() ? new Scalar(number).ToString() : text.Trim();
            _itemSpellings.Add(FindSpelling(text) ?? AddSpelling(text, value));
        }
    }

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
            entry = Missing - 1 - IdOf(_sets, set);
        }

        _itemValues.Clear();
        _itemSpellings.Clear();
        return entry;
    }

    /// <summary>Makes the histogram, and rewrites the cells' provisional entries as its entries.</summary>
    public Histogram Finish(int[] entries, int[] counts)
    {
        var (values, codeOf) = Domain(ItemsPerValue(entries, counts));
        var sets = _sets
            .Select(set => (Codes: set.Key.Select(value => codeOf[value]).Order().ToArray(), Id: set.Value))
            .OrderBy(set => set.Codes, new SetComparer())
            .ToArray();
        var setOf = Inverse([.. sets.Select(set => set.Id)]);
        var entryCounts = new int[values.Count + 1 + sets.Length];
        for (var cell = 0; cell < entries.Length; cell++)
        {
            var entry = entries[cell];
            entries[cell] = entry > Missing ? codeOf[entry]
                : entry == Missing ? values.Count
                : values.Count + 1 + setOf[Missing - 1 - entry];
            entryCounts[entries[cell]] += counts[cell];
        }

        return new Histogram(values, new Rows<int>(sets.Select(set => set.Codes)), entryCounts);
    }

    private int[] ItemsPerValue(int[] entries, int[] counts)
    {
        var items = new int[IsNumeric ? _numbers.Count : _texts.Count];
        int[][] sets = [.. _sets.OrderBy(set => set.Value).Select(set => set.Key)];
        for (var cell = 0; cell < entries.Length; cell++)
        {
            var entry = entries[cell];
            foreach (var value in entry > Missing ? new ReadOnlySpan<int>(in entry) : entry == Missing ? [] : sets[Missing - 1 - entry])
            {
                items[value] += counts[cell];
            }
        }

        return items;
    }

    private (ValueDomain Values, int[] CodeOf) Domain(int[] items)
    {
        var spellings = _spellings.Values
            .OrderByDescending(spelling => spelling.Items)
            .ThenBy(spelling => spelling.Text, StringComparer.Ordinal)
            .ToLookup(spelling => spelling.Value, spelling => spelling.Text);
        double[] numbers = [.. _numbers.Keys];
        int[] order = [.. _numbers.Values];
        string[] labels = [];
        if (IsNumeric)
        {
            Array.Sort(numbers, order);
        }
        else
        {
            var commonestFirst = _texts.OrderByDescending(text => items[text.Value]).ThenBy(text => text.Key, Names.Comparer);
            order = [.. commonestFirst.Select(text => text.Value)];
            labels = [.. order.Select(value => NameOf(spellings[value].First()))];
        }

        var spellingRows = _spellings.Count == 0 ? Rows<string>.Empty : new Rows<string>(order.Select(value => spellings[value]));
        return (new ValueDomain(attribute, numbers, labels, spellingRows), Inverse(order));
    }

    private string NameOf(string spelling) =>
        attribute.FieldType == FieldType.Boolean && Scalar.TruthOf(spelling) is { } truth
            ? new Scalar(truth).ToString()
            : _declaredNames.GetValueOrDefault(Names.Tidy(spelling), Names.Tidy(spelling));

    private Spelling? FindSpelling(ReadOnlySpan<char> text) =>
        _spellings.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var spelling) ? spelling : null;

    private Spelling AddSpelling(ReadOnlySpan<char> text, int value)
    {
        var spelling = new Spelling(text.ToString(), value);
        return _spellings[spelling.Text] = spelling;
    }

    private static int IdOf<TKey>(Dictionary<TKey, int> ids, TKey key)
        where TKey : notnull
    {
        ref var id = ref CollectionsMarshal.GetValueRefOrAddDefault(ids, key, out var known);
        return known ? id : id = ids.Count - 1;
    }

    private static int[] Inverse(int[] order)
    {
        var inverse = new int[order.Length];
        for (var position = 0; position < order.Length; position++)
        {
            inverse[order[position]] = position;
        }

        return inverse;
    }

    private sealed class Spelling(string text, int value)
    {
        public string Text { get; } = text;

        public int Value { get; } = value;

        public long Items { get; set; }
    }

    private sealed class SetComparer : IEqualityComparer<int[]>, IComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int Compare(int[]? x, int[]? y) => x.AsSpan().SequenceCompareTo(y);

        public int GetHashCode(int[] set) => CellGrouper.Hash(set);
    }
}
