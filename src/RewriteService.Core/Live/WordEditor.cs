using System.Collections.Concurrent;
using RewriteService.Core.Collections;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Core.Words;

namespace RewriteService.Core.Live;

/// <summary>
/// Appends the words of written items to the postings. A table keeps no texts, so this also keeps each item's stems,
/// which its successor takes over for the columns that a change leaves alone.
/// </summary>
internal sealed class WordEditor
{
    private readonly TableDefinition _definition;
    private readonly WordIndex _built;
    private readonly ConcurrentDictionary<string, GrowingPostings> _grown = new(StringComparer.Ordinal);
    private readonly ConcurrentQueue<string> _addedSpellings = new();
    private readonly WordIndexBuilder _analysis;
    private readonly string[] _builtStems;
    private readonly Rows<(int Stem, Occurrence Occurrence)> _ofBuilt;
    private ItemWord[][] _ofAdded = [];
    private ItemLength[] _lengths;
    private int _items;

    public WordEditor(TableDefinition definition, WordIndex built)
    {
        _definition = definition;
        _built = built;
        _analysis = new WordIndexBuilder(Analyzer.For(definition.Language)!);
        _items = built.ItemCount;
        _lengths = Room.Copy(built.Lengths.OfItems, Room.For(_items));
        _builtStems = [.. built.Stems.All()];
        _ofBuilt = ByItem(built);
    }

    public WordIndex View =>
        _built with { ItemCount = _items, Grown = _grown, Lengths = _built.Lengths with { OfItems = _lengths } };

    public StoredWords Stored =>
        new(_builtStems, _ofBuilt, _ofAdded, _built.Spellings.All().Concat(_addedSpellings));

    public void Append(CatalogItem item) => Append(Analyze(item));

    /// <param name="values">All of the item's values, if a label among them has changed.</param>
    public void AppendPatched(int item, CatalogItem patch, IReadOnlyList<Scalar>[]? values, Func<string, bool> isGiven)
    {
        var replaced = values is null ? 0 : Occurrence.SourceOf(Place.Value, 0);
        var titles = 0;
        List<KeyValuePair<string, string>> texts = [];
        foreach (var (position, column) in _definition.Words.Index())
        {
            titles |= column.IsProse ? 0 : Occurrence.SourceOf(column.Place, position);
            if (isGiven(column.Column))
            {
                replaced |= Occurrence.SourceOf(column.Place, position);
                texts.AddRange(patch.OtherFields.Where(field => Names.Same(field.Key, column.Column)));
            }
        }

        if (replaced == 0)
        {
            Append(Stored.Of(item));
            return;
        }

        var kept = Stored.Of(item).Select(word => word with { Occurrence = word.Occurrence.Without(replaced, titles) });
        var merged = kept.Where(word => word.Occurrence.Times > 0)
            .Concat(Analyze(new CatalogItem(null, values ?? [], texts)))
            .GroupBy(word => word.Stem, word => word.Occurrence)
            .Select(stem => new ItemWord(stem.Key, stem.Aggregate((one, other) => one.With(other))));
        Append([.. merged]);
    }

    private static Rows<(int, Occurrence)> ByItem(WordIndex index)
    {
        var starts = new int[index.ItemCount + 1];
        for (var stem = 0; stem < index.Stems.Count; stem++)
        {
            foreach (var item in index.PostingsAt(stem).Items.AsSpan())
            {
                starts[item + 1]++;
            }
        }

        for (var item = 0; item < index.ItemCount; item++)
        {
            starts[item + 1] += starts[item];
        }

        var next = starts[..^1];
        var words = new (int, Occurrence)[starts[^1]];
        for (var stem = 0; stem < index.Stems.Count; stem++)
        {
            var postings = index.PostingsAt(stem);
            for (var i = 0; i < postings.Count; i++)
            {
                words[next[postings.Items[i]]++] = (stem, postings.Occurrences[i]);
            }
        }

        return new(starts, words);
    }

    private ItemWord[] Analyze(CatalogItem item)
    {
        _analysis.Add(_definition, item);
        var (words, spellings) = _analysis.TakeItem();
        Array.ForEach(spellings, _addedSpellings.Enqueue);
        return words;
    }

    private void Append(ItemWord[] words)
    {
        ItemLength length = default;
        foreach (var (stem, occurrence) in words)
        {
            _grown.GetOrAdd(stem, static (stem, built) => new(built.PostingsOf(stem)), _built).Add(_items, occurrence);
            length = length.With(occurrence);
        }

        Room.Put(ref _ofAdded, _items - _built.ItemCount, words);
        Room.Put(ref _lengths, _items, length);
        _items++;
    }
}

/// <summary>The stems of each item, and the spellings that typos are mended to.</summary>
internal sealed record StoredWords(
    string[] BuiltStems,
    Rows<(int Stem, Occurrence Occurrence)> OfBuilt,
    ItemWord[][] OfAdded,
    IEnumerable<string> Spellings)
{
    public ItemWord[] Of(int item) => item >= OfBuilt.Count
        ? OfAdded[item - OfBuilt.Count]
        : Array.ConvertAll(OfBuilt[item].ToArray(), word => new ItemWord(BuiltStems[word.Stem], word.Occurrence));
}
