using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Text.Tokens;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Lexicons;

/// <summary>Indexes a table's names, its attributes' names, and each value whole and in parts.</summary>
internal sealed partial class LexiconBuilder(Table table, Lexicon? earlier = null)
{
    private const int MostWordsInPart = 3;
    private const int MostLetters = 80;

    /// <summary>Bounds the memory of an attribute with millions of values. Rarer ones are found whole only.</summary>
    private const int MostValuesWithParts = 100_000;

    private static readonly WordSet FlagPrefixes = new("is has");
    private static readonly SearchValues<char> ClauseMarks = SearchValues.Create("()[]/,;+|>");

    private readonly PhraseIndex _phrases = earlier is null
        ? new(table.Attributes.Sum(attribute => attribute.Values.Labels.Length + 4))
        : table.Attributes.Any(one => NewLabels(one, earlier!).Any()) ? earlier.Phrases.Copy() : earlier.Phrases;
    private readonly Sentence _sentence = new();
    private readonly List<string> _absent = [];
    private readonly HashSet<char> _letters = [.. "abcdefghijklmnopqrstuvwxyz"];

    /// <summary>
    /// The key under which 55", "55 inch" and "55in" meet, for an attribute that holds such things as text.
    /// </summary>
    public static WordKey KeyOf(Quantity quantity) =>
        WordKey.Of($"{new Scalar(quantity.Amount)}{quantity.Unit?.Symbol}");

    public Lexicon Build()
    {
        List<WordKey> tableNames =
            [.. table.Definition.Names.Append(table.Name).SelectMany(SingularAndPlural).Select(KeyOf)];
        tableNames.ForEach(key => _phrases.Add(key, SenseKind.TableName, -1));

        List<NumberProfile> numbers = [];
        var isMaker = new bool[table.Attributes.Count];
        var isQuality = new bool[table.Attributes.Count];
        foreach (var attribute in table.Attributes)
        {
            var name = NameOf(attribute);
            isMaker[attribute.Index] = Grammar.Maker.HasAnyOf(name);
            isQuality[attribute.Index] = isMaker[attribute.Index] || Grammar.Qualities.HasAnyOf(name);
            if (IsFlag(attribute))
            {
                _phrases.Add(name.KeyOf(FlagPrefixes.Skip(name, 0), name.Count), SenseKind.Flag, attribute.Index);
                continue;
            }

            AddName(attribute, name);
            AddValues(attribute);
            if (attribute is { Definition.Type: AttributeType.Numeric, Values.Count: > 0 })
            {
                numbers.Add(new NumberProfile(attribute, name));
            }
        }

        _phrases.TrimExcess();
        return new Lexicon
        {
            Table = table,
            Phrases = _phrases,
            TableNames = [.. tableNames.Select(key => key.Hash)],
            Numbers = [.. numbers],
            IsMaker = isMaker,
            IsQuality = isQuality,
            Spellings = Spellings(),
            AbsentValues = _absent,
            Alphabet = string.Concat(_letters.Order()),
        };
    }

    /// <summary>The earlier lexicon, with the values that the table has gained since.</summary>
    public Lexicon Extend()
    {
        _letters.UnionWith(earlier!.Alphabet);
        List<NumberProfile> numbers = [];
        foreach (var attribute in table.Attributes.Where(attribute => !IsFlag(attribute)))
        {
            foreach (var code in NewLabels(attribute, earlier))
            {
                AddValue(attribute, attribute.Values.Labels[code], code, withParts: code < MostValuesWithParts);
            }

            if (!attribute.Values.Numbers.IsEmpty)
            {
                numbers.Add(new NumberProfile(attribute, NameOf(attribute)));
            }
        }

        return earlier with
        {
            Table = table,
            Phrases = _phrases,
            Numbers = [.. numbers],
            Alphabet = string.Concat(_letters.Order()),
        };
    }

    private static IEnumerable<int> NewLabels(TableAttribute attribute, Lexicon earlier)
    {
        var known = earlier.Table.Attributes[attribute.Index].Values.Labels.Length;
        return Enumerable.Range(known, attribute.Values.Labels.Length - known);
    }

    private static Sentence NameOf(TableAttribute attribute) => new(CamelHump().Replace(attribute.Name, " "));

    private static WordKey KeyOf(string phrase)
    {
        var sentence = new Sentence(phrase);
        return sentence.KeyOf(0, sentence.Count);
    }

    /// <summary>Forms that are no words, such as "watche", do no harm.</summary>
    private static string[] SingularAndPlural(string name) => name.ToLowerInvariant() switch
    {
        [_, _, .., 'i', 'e', 's'] => [name, name[..^1], name[..^3] + "y"],
        [_, _, .., 's' or 'x' or 'h', 'e', 's'] => [name, name[..^1], name[..^2]],
        [_, .., not 's', 's'] => [name, name[..^1]],
        [_, .., 'y'] => [name, name + "s", name[..^1] + "ies"],
        [_, .., 's' or 'x' or 'h'] => [name, name + "es"],
        _ => [name, name + "s"],
    };

    private static bool IsFlag(TableAttribute attribute) =>
        attribute.Values.IsBoolean || (attribute.Unit is null && attribute.Values.Numbers is [0, 1]);

    [GeneratedRegex(@"(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})")]
    private static partial Regex CamelHump();

    /// <summary>
    /// "Screen Size (in)" answers to "screen size", "screen" and "size"; an attribute in lumens to "lumens" too.
    /// </summary>
    private void AddName(TableAttribute attribute, Sentence name)
    {
        for (var index = 0; index < name.Count; index++)
        {
            if (name.IsLetters(index) && !Grammar.Filler.Contains(name, index)
                && (name[index].Length > 2 || name.Count == 1))
            {
                _phrases.Add(name[index].Key, SenseKind.AttributeName, attribute.Index);
                _phrases.Add(name.KeyOf(0, index + 1), SenseKind.AttributeName, attribute.Index);
            }
        }

        if (attribute.Unit is { } unit && Unit.Find(unit.Symbol) is null)
        {
            _phrases.Add(KeyOf(unit.Symbol), SenseKind.AttributeName, attribute.Index);
        }
    }

    private void AddValues(TableAttribute attribute)
    {
        var (values, definition) = (attribute.Values, attribute.Definition);
        for (var code = 0; code < values.Labels.Length; code++)
        {
            AddValue(attribute, values.Labels[code], code, withParts: code < MostValuesWithParts);
        }

        var absent = values.IsOrdered ? [] : attribute.Distances.AbsentValues;
        var declared = definition.Aliases.Keys.Concat(definition.Order).Concat(absent);
        foreach (var name in declared.Distinct(Names.Comparer))
        {
            var code = values.Find(name);
            if (code < 0)
            {
                code = ~_absent.Count;
                _absent.Add(name);
                AddValue(attribute, name, code, withParts: false);
            }

            foreach (var alias in definition.Aliases.GetValueOrDefault(name, []))
            {
                AddValue(attribute, alias, code, withParts: false);
            }
        }
    }

    private void AddValue(TableAttribute attribute, string text, int code, bool withParts)
    {
        _sentence.Reset(text);
        var (end, items) = (_sentence.Count, code < 0 ? 0 : attribute.Histogram.Count(code));
        if (end is 0 or > Lexicon.LongestPhrase)
        {
            return;
        }

        NoteLetters(text);
        if (_sentence.IsNumber(0) && end <= 3 && Quantity.TryParse(text, null, out var quantity)
            && quantity.Unit is not null)
        {
            _phrases.Add(KeyOf(quantity), SenseKind.Value, attribute.Index, code, items);
        }

        // "Samsung Electronics Co." is a whole value as "Samsung Electronics" and as "Samsung" too.
        do
        {
            _phrases.Add(_sentence.KeyOf(0, end), SenseKind.Value, attribute.Index, code, items);
        }
        while (--end > 0 && Grammar.CompanySuffixes.Contains(_sentence, end)
            && !OrdinaryWords.Contains(_sentence, end - 1));

        for (var start = 0; withParts && start < _sentence.Count; start++)
        {
            if (_sentence.IsBoundary(start))
            {
                AddParts(attribute, start, code, items);
            }
        }
    }

    private void AddParts(TableAttribute attribute, int start, int code, int items)
    {
        var (key, words) = (WordKey.Empty, 0);
        for (var end = start + 1; end <= _sentence.Count && words < MostWordsInPart; end++)
        {
            key = _sentence.Extend(key, end - 1);
            if (_sentence.IsBoundary(end) && end - start < _sentence.Count)
            {
                _phrases.Add(key, SenseKind.Part, attribute.Index, code, items, leads: StartsClause(start));
                words = StartsClause(end) ? MostWordsInPart : words + 1;
            }
        }
    }

    private bool StartsClause(int index) => index == 0 || _sentence.GapBefore(index).ContainsAny(ClauseMarks);

    private Dictionary<ulong, int> Spellings()
    {
        Dictionary<ulong, int> ranks = [];
        foreach (var (rank, spelling) in (table.Words?.Spellings.All() ?? []).Index())
        {
            ranks.TryAdd(WordKey.Of(spelling).Hash, rank);
            NoteLetters(spelling);
        }

        return ranks;
    }

    private void NoteLetters(string text)
    {
        if (_letters.Count < MostLetters && !Ascii.IsValid(text))
        {
            _letters.UnionWith(text.Where(char.IsLetter).Select(WordKey.Fold).Take(MostLetters));
        }
    }
}
