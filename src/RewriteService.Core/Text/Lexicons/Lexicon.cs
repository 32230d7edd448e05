using System.Runtime.CompilerServices;
using RewriteService.Core.Statistics;
using RewriteService.Core.Text.Tokens;

namespace RewriteService.Core.Text.Lexicons;

/// <summary>
/// The words that one table knows, and how its numeric attributes read numbers. Immutable once built.
/// </summary>
internal sealed record Lexicon
{
    /// <summary>The most tokens of a value that can be typed whole.</summary>
    public const int LongestPhrase = 20;

    private static readonly ConditionalWeakTable<object, StrongBox<Lexicon?>> ByVocabulary = [];

    public required Table Table { get; init; }

    public required PhraseIndex Phrases { get; init; }

    /// <summary>The keys of the table's names, singular and plural.</summary>
    public required ulong[] TableNames { get; init; }

    public required NumberProfile[] Numbers { get; init; }

    /// <summary>For each attribute, whether its values are makers' names.</summary>
    public required bool[] IsMaker { get; init; }

    /// <summary>
    /// For each attribute, whether its values describe things, as makers and colours do, and do not name them.
    /// </summary>
    public required bool[] IsQuality { get; init; }

    /// <summary>By their keys, the words of titles and values that a typo may be mended to.</summary>
    public required Dictionary<ulong, int> Spellings { get; init; }

    /// <summary>
    /// Values that the settings or distances name but no item has. The code of each is the complement of its index.
    /// </summary>
    public required IReadOnlyList<string> AbsentValues { get; init; }

    /// <summary>The letters that a typo may have replaced or left out.</summary>
    public required string Alphabet { get; init; }

    /// <summary>
    /// One lexicon for as long as the table lives, so a reload builds only those of the tables that changed.
    /// </summary>
    public static Lexicon Of(Table table)
    {
        // Unlike Lazy, this tries again after a build that failed.
        var slot = ByVocabulary.GetOrCreateValue(table.Vocabulary);
        object? turn = slot;
        var lexicon = LazyInitializer.EnsureInitialized(
            ref slot.Value, ref turn, () => new LexiconBuilder(table).Build());
        return lexicon.Table == table ? lexicon : lexicon with { Table = table };
    }

    /// <summary>Makes the lexicon of a view that has gained values from that of the view before.</summary>
    public static void Follow(Table earlier, Table view) =>
        ByVocabulary.GetOrCreateValue(view.Vocabulary).Value = new LexiconBuilder(view, Of(earlier)).Extend();

    public bool IsNamedBy(WordKey key) => TableNames.AsSpan().Contains(key.Hash);

    /// <summary>The share of the items that carry one of a sense's values.</summary>
    public double ShareOf(Sense sense) => Math.Min(1, sense.Items / Table.Items);

    public SenseValues ValuesOf(Sense sense) => new(this, sense);

    /// <summary>
    /// Adds the senses of a phrase, and then those of its singular or plural, or of its owner if it is a possessive.
    /// </summary>
    /// <param name="before">The key of the phrase without its last token.</param>
    public void Find(Sentence sentence, WordKey before, int last, List<Sense> senses)
    {
        var key = sentence.Extend(before, last);
        AddAll(key, senses);

        var word = sentence.Span(last);
        if (sentence.IsNumber(last) || word.Length < 2)
        {
            return;
        }

        if (word is [_, _, .., '\'' or '’', 's' or 'S'])
        {
            // A maker has no plural, but it has a possessive.
            AddAll(before.Then(WordKey.Of(word[..^2])), senses);
            return;
        }

        var ending = WordKey.Fold(word[^1]);
        if (ending == 's' && word.Length > 2)
        {
            AddInflected(before.Then(WordKey.Of(word[..^1])), word.Length - 1, senses);
        }

        if (word.Length > 4 && word.EndsWith("es", StringComparison.OrdinalIgnoreCase))
        {
            var singular = WordKey.Fold(word[^3]) == 'i' ? WordKey.Of(word[..^3]).Then('y') : WordKey.Of(word[..^2]);
            AddInflected(before.Then(singular), word.Length - 2, senses);
        }

        var stem = ending == 'y' ? before.Then(WordKey.Of(word[..^1])).Then('i') : key;
        AddInflected((ending is 's' or 'x' or 'h' or 'y' ? stem.Then('e') : stem).Then('s'), word.Length, senses);
    }

    private void AddAll(WordKey key, List<Sense> senses)
    {
        foreach (var sense in Phrases.Find(key))
        {
            senses.Add(sense);
        }
    }

    private void AddInflected(WordKey key, int singularLength, List<Sense> senses)
    {
        foreach (var sense in Phrases.Find(key))
        {
            if (singularLength >= 3
                && (sense.Kind is SenseKind.TableName or SenseKind.AttributeName || !IsMaker[sense.Attribute]))
            {
                senses.Add(sense);
            }
        }
    }
}
