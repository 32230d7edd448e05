using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Words;

namespace RewriteService.Engines.Filters;

/// <summary>A run of letters or of digits in a word.</summary>
/// <param name="Folded">Without case and accents, but with its ending.</param>
/// <param name="LabelFields">The attributes with a value that has it.</param>
internal sealed record WordPart(string Folded, string Stem, IReadOnlyList<IndexField> LabelFields);

/// <summary>
/// An item has a word if a text field does, or if it has one of the labels, which no analyzer need read.
/// </summary>
/// <param name="Text">
/// Only letters, digits, spaces and the marks inside a word, so no engine finds an operator in it.
/// </param>
/// <param name="Share">What lacking it adds to an item's distance.</param>
internal sealed record IndexWord(string Text, double Share, IReadOnlyList<WordPart> Parts, IReadOnlyList<Match> Labels);

/// <summary>An answer's words in the index's own fields: all that a dialect needs to know of them.</summary>
internal sealed class IndexWords
{
    /// <summary>The distance of a wanted word that only prose has, and of an unwanted one that no title has.</summary>
    public const double Halfway = 0.5;

    private readonly Query _query;
    private readonly Analyzer _analyzer;
    private readonly LabelField[] _labelFields;

    private IndexWords(Query query, RelaxedWords words)
    {
        var table = query.Table;
        _query = query;
        _analyzer = Analyzer.For(table.Definition.Language)!;
        _labelFields =
            [.. table.Attributes.Select(attribute => AttributeField.Of(table, attribute)).OfType<LabelField>()];
        Titles = FieldsOf(table.Definition, isProse: false);
        Prose = FieldsOf(table.Definition, isProse: true);
        All = [.. words.All.Select(WordOf)];
        Any = [.. words.Any.Select(WordOf)];
        Dropped = [.. words.Dropped.Select(WordOf)];
        Without = [.. words.Without.Select(WordOf)];
    }

    public string Language => _analyzer.Name;

    public IndexField[] Titles { get; }

    public IndexField[] Prose { get; }

    public IndexField[] Fields => [.. Titles, .. Prose];

    public IndexWord[] All { get; }

    public IndexWord[] Any { get; }

    public IndexWord[] Dropped { get; }

    public IndexWord[] Without { get; }

    public IndexWord[] Wanted => [.. All, .. Any, .. Dropped];

    /// <summary>An item passes with one word of each list.</summary>
    public IndexWord[][] Required => [.. All.Chunk(1).Append(Any).Where(choices => choices.Length > 0)];

    /// <summary>Null if no word bears on the answer's count or distances.</summary>
    public static IndexWords? Of(Answer answer) =>
        answer is { Words: { } words, Query.Words.Counts: true } ? new IndexWords(answer.Query, words) : null;

    /// <summary>Phrases that say that an item lacks a thing. Analyzers drop "no", so it cannot be in one.</summary>
    public string[] DenialsOf(IndexWord word) =>
        _analyzer.IsEnglish ? [$"{word.Text} free", $"without {word.Text}"] : [];

    /// <summary>Whether one variant of a product may have the word, and another not.</summary>
    public bool IsOfVariants(IndexWord word) =>
        Fields.Concat(word.Labels.Select(labels => labels.Field)).Any(field => field.IsOfVariants);

    private static IndexField[] FieldsOf(TableDefinition table, bool isProse) =>
        [.. table.Words.Where(column => column.IsProse == isProse).Select(column => new WordField(table, column))];

    private IndexWord WordOf(QueryWord word)
    {
        List<string> runs = [];
        var text = "";
        for (var reader = new WordReader(word.Text); reader.MoveNext();)
        {
            runs.Add(reader.Word.ToString());
            text += (reader.IsJoined || text.Length == 0 ? "" : " ") + runs[^1];
        }

        var parts = word.Stems.Select(stem => new WordPart(
            runs.Find(run => _analyzer.Stem(run) == stem) is { } run ? Core.Words.Folding.Fold(run) : stem,
            stem,
            [.. LabelsWith([stem]).Select(labels => labels.Field)]));

        // In capitals, AND and OR are operators.
        var share = Numbers.Tidy(word.Weight / _query.TotalWeight);
        return new IndexWord(text.ToLowerInvariant(), share, [.. parts], LabelsWith(word.Stems));
    }

    private Match[] LabelsWith(IReadOnlyList<string> stems) =>
        [.. _labelFields.Select(field => field.WithWord(stems, _analyzer)).Where(match => !match.IsEmpty)];
}
