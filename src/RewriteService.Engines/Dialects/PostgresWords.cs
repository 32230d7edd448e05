using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Filters.Numbers;
using Folding = RewriteService.Core.Words.Folding;

namespace RewriteService.Engines.Dialects;

/// <summary>
/// Words as SQL that splits and folds text as a table does, which to_tsvector does not. A pattern picks out the few
/// words of a text that begin as the wanted one does, and only those are folded and given to the server's stemmer.
/// </summary>
/// <param name="parameter">Makes a text a parameter, and returns its reference.</param>
internal sealed class PostgresWords(IndexWords words, Func<string, string> parameter)
{
    /// <summary>Spelled out, since what [[:alpha:]] takes in depends on the database's locale.</summary>
    private const string Letter =
        @"[A-Za-zªµºÀ-ÖØ-öø-\u02C1\u0300-\u0DFF\u10A0-\u11FF\u1E00-\u1FFF\uAC00-\uD7A3\uFB00-\uFDFFＡ-Ｚａ-ｚ]";

    /// <summary>Apostrophes and accents, which folding drops.</summary>
    private const string Dropped = @"[\u0027\u2019\u0300-\u036F]";

    /// <summary>For a letter, all those whose folded form begins with it.</summary>
    private static readonly ILookup<char, char> FoldedFrom = Enumerable.Range('A', '\u0590' - 'A')
        .Concat(Enumerable.Range('\u1E00', 0x200))
        .Concat(Enumerable.Range('Ａ', 'ｚ' - 'Ａ' + 1))
        .Select(code => (char)code)
        .Where(char.IsLetter)
        .ToLookup(letter => Folding.Fold([letter]).FirstOrDefault());

    private readonly Dictionary<WordPart, Func<string, string>> _tests = [];

    /// <summary>All must hold.</summary>
    public IEnumerable<string> Conditions() =>
        words.Required.Select(choices => Either(choices.Select(word => Has(word, words.Fields))));

    /// <summary>What each word adds to an item's distance.</summary>
    public IEnumerable<string> Distances() => words.Wanted.Select(OfWanted).Concat(words.Without.Select(OfUnwanted));

    /// <summary>Stands in for relevance: the words say more of a short title.</summary>
    public string TitleLength() => $"length({TextOf(words.Titles.Length > 0 ? words.Titles : words.Fields)})";

    private static string TextOf(IndexField[] fields) =>
        $"concat_ws(' ', {string.Join(", ", fields.Select(field => PostgresValues.Identifier(field.Name)))})";

    private static string Either(IEnumerable<string> tests) =>
        $"({string.Join(" OR ", tests.DefaultIfEmpty("FALSE"))})";

    private static string Folded(string word)
    {
        var decomposed = $"normalize(lower({word} COLLATE \"und-x-icu\"), NFKD)";
        var bare = $"normalize(regexp_replace({decomposed}, '[\\u0027\\u2019]s$|(?<!\\u0438){Dropped}', '', 'g'))";
        return $"translate(replace(replace(replace({bare}, 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'øłđðıς', 'olddiσ')";
    }

    /// <summary>Each way to write a number that folds to this one.</summary>
    private static string NumberPattern(string number)
    {
        var grouped = Regex.Replace(number, @"\B(?=(\d{3})+$)", ",");
        var spellings = new[] { number, number.Replace('.', ','), grouped }.Distinct()
            .Where(spelling => Folding.Fold(spelling) == number);
        return $"(?<![0-9]|[0-9][.,])(?:{string.Join('|', spellings.Select(Regex.Escape))})(?![0-9]|[.,][0-9])";
    }

    /// <summary>Words that begin with the part of the stem that no ending changes.</summary>
    private static string CandidatePattern(WordPart part)
    {
        var steady = part.Stem.Length - (part.Stem.Length > 4 ? 2 : 1);
        var length = Math.Max(1, Math.Min(steady, part.Folded.AsSpan().CommonPrefixLength(part.Stem)));
        StringBuilder beginning = new();
        for (var i = 0; i < length; i++)
        {
            // The second letter of a pair is absent where the text has ß, æ or œ.
            var letter = part.Folded[i];
            var mayBeJoined = i > 0 && (part.Folded[i - 1], letter) is ('s', 's') or ('a' or 'o', 'e');
            var spellings = string.Concat(FoldedFrom[letter].DefaultIfEmpty(letter));
            beginning.Append(CultureInfo.InvariantCulture, $"{(i > 0 ? Dropped + "?" : "")}[{spellings}]");
            beginning.Append(mayBeJoined ? "?" : "");
        }

        return $"(?<!{Letter}['’]?){beginning}(?:['’]?{Letter})*";
    }

    private string OfWanted(IndexWord word) =>
        $"{Plain(word.Share)} * CASE WHEN {Has(word, words.Titles)} THEN 0 "
        + $"WHEN {Has(word, words.Fields)} THEN {Plain(IndexWords.Halfway)} ELSE 1 END";

    private string OfUnwanted(IndexWord word)
    {
        var denials = words.DenialsOf(word).Select(phrase =>
            $"to_tsvector('simple', {TextOf(words.Fields)}) @@ phraseto_tsquery('simple', {parameter(phrase)})");
        return $"{Plain(word.Share)} * CASE WHEN {Has(word, words.Fields)} AND {Either(denials)} THEN 0 "
            + $"WHEN {Has(word, words.Titles)} THEN 1 ELSE {Plain(IndexWords.Halfway)} END";
    }

    private string Has(IndexWord word, IndexField[] fields) =>
        string.Join(" AND ", word.Parts.Select(part => Has(part, fields)));

    /// <summary>An attribute is read as text too, which suits an array and a delimited list alike.</summary>
    private string Has(WordPart part, IndexField[] fields)
    {
        if (!_tests.TryGetValue(part, out var test))
        {
            test = TextTest(part);
            _tests[part] = test;
        }

        IndexField[] columns = [.. fields, .. part.LabelFields];
        return columns.Length == 0 ? "FALSE" : test(TextOf(columns));
    }

    private Func<string, string> TextTest(WordPart part)
    {
        var reader = new Core.Words.WordReader(part.Folded);
        var isNumber = char.IsDigit(part.Folded[0]);
        if (isNumber || !reader.MoveNext() || reader.IsUnspaced)
        {
            var whole = parameter(isNumber ? NumberPattern(part.Folded) : Regex.Escape(part.Folded));
            return text => $"{text} ~ {whole}";
        }

        var pattern = parameter(CandidatePattern(part));
        var wanted = Stemmed(parameter(part.Folded));
        return text => $"EXISTS (SELECT FROM (SELECT regexp_matches({text}, {pattern}, 'g')) AS found (words), "
            + $"{Folded("words[1]")} AS word WHERE {Stemmed("word")} = {wanted})";
    }

    /// <summary>The server gives no stem for its own stop words, which are more than ours.</summary>
    private string Stemmed(string word) =>
        words.Language == "none" ? word : $"COALESCE((ts_lexize('{words.Language}_stem', {word}))[1], {word})";
}
