using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Core.Words;

namespace RewriteService.Evaluation.Recounting;

/// <summary>
/// The words of the rows. A row has a word if each of its stems is in a column of words or in a label. Only the
/// analysis of a text into stems, and how far a row is from a word, are the service's.
/// </summary>
internal sealed class RowWords
{
    private readonly Dictionary<string, List<int>> _rowsOfStem = [];
    private readonly Dictionary<string, string?> _stemOfWord = [];
    private readonly Analyzer _analyzer;
    private readonly WordIndex _forDistances;
    private readonly int _rows;

    public RowWords(TableDefinition table, IEnumerable<CatalogItem> items)
    {
        _analyzer = Analyzer.For(table.Language)!;
        var forDistances = new WordIndexBuilder(_analyzer);
        foreach (var item in items)
        {
            foreach (var stem in TextsOf(item, table).SelectMany(WordsOf).Select(StemOf).OfType<string>().Distinct())
            {
                _rowsOfStem.TryAdd(stem, []);
                _rowsOfStem[stem].Add(_rows);
            }

            forDistances.Add(table, item);
            _rows++;
        }

        _forDistances = forDistances.Finish([.. Enumerable.Range(0, _rows)]);
    }

    public RowSet Having(QueryWord word)
    {
        var having = RowSet.All(_rows);
        foreach (var stem in word.Stems)
        {
            var withStem = new RowSet(_rows);
            withStem.Add([.. _rowsOfStem.GetValueOrDefault(stem) ?? []]);
            having.IntersectWith(withStem);
        }

        return having;
    }

    public RowSet HavingAny(IEnumerable<QueryWord> words)
    {
        var havingNone = RowSet.All(_rows);
        foreach (var word in words)
        {
            havingNone.IntersectWith(Having(word).Invert());
        }

        return havingNone.Invert();
    }

    /// <summary>A row passes an answer's words if it is in each of these.</summary>
    public IEnumerable<RowSet> Admitted(RelaxedWords words) =>
        words.Any.Count == 0 ? words.All.Select(Having) : words.All.Select(Having).Append(HavingAny(words.Any));

    /// <summary>Adds what a query's words contribute to each row's distance.</summary>
    public void AddDistances(Query query, Span<double> distances)
    {
        var scorer = query.ScorerIn(_forDistances)!;
        for (var row = 0; row < _rows; row++)
        {
            distances[row] += scorer.Distance(row);
        }
    }

    /// <summary>A yes or a no says nothing of what an item is.</summary>
    private static IEnumerable<string> TextsOf(CatalogItem item, TableDefinition table) => item.Values
        .Where((_, attribute) => table.Attributes[attribute].Type == AttributeType.Categorical)
        .SelectMany(values => values, (_, value) => value.ToString())
        .Where(label => Scalar.TruthOf(label) is null)
        .Concat(table.Words.Select(column => item.TextOf(column) ?? ""));

    /// <summary>In a script without spaces, each character of a pair is a word too.</summary>
    private static List<string> WordsOf(string text)
    {
        List<string> words = [];
        for (var reader = new WordReader(text); reader.MoveNext();)
        {
            var word = reader.Word.ToString();
            words.Add(word);
            words.AddRange(reader.IsUnspaced ? word.Select(character => $"{character}") : []);
        }

        return words;
    }

    private string? StemOf(string word) =>
        _stemOfWord.TryGetValue(word, out var stem) ? stem : _stemOfWord[word] = _analyzer.Stem(word);
}
