using System.Text.RegularExpressions;

namespace RewriteService.Evaluation.Judging;

/// <summary>
/// The baseline: plain BM25 on all of an item's text as one field, in which any word may match. Words are compared in
/// lower case and without the s of a plural. It shares nothing with the service.
/// </summary>
/// <param name="queries">Only their words are indexed.</param>
internal sealed partial class KeywordSearch(IEnumerable<string> queries)
{
    private const double K1 = 1.2;
    private const double B = 0.75;

    private readonly Dictionary<string, List<(Document Document, int Times)>> _postings =
        queries.SelectMany(WordsOf).Distinct().ToDictionary(word => word, _ => new List<(Document, int)>());

    private int _documents;
    private long _words;

    public void Add(string? id, IEnumerable<string> texts)
    {
        var words = texts.SelectMany(WordsOf).ToList();
        var document = new Document(_documents++, id, words.Count);
        _words += words.Count;
        foreach (var (word, times) in words.Where(_postings.ContainsKey).CountBy(word => word))
        {
            _postings[word].Add((document, times));
        }
    }

    /// <summary>The ids of the items that have any of the words: the best first, and then by id.</summary>
    public IEnumerable<string?> Rank(string query)
    {
        var meanLength = (double)_words / _documents;
        Dictionary<Document, double> scores = [];
        foreach (var postings in WordsOf(query).Distinct().Select(word => _postings[word]))
        {
            var rarity = Math.Log(1 + (_documents - postings.Count + 0.5) / (postings.Count + 0.5));
            foreach (var (document, times) in postings)
            {
                var score = rarity * times * (K1 + 1) / (times + K1 * (1 - B + B * document.Length / meanLength));
                scores[document] = scores.GetValueOrDefault(document) + score;
            }
        }

        return scores
            .OrderByDescending(hit => hit.Value)
            .ThenBy(hit => hit.Key.Id, StringComparer.Ordinal)
            .Select(hit => hit.Key.Id);
    }

    private static IEnumerable<string> WordsOf(string text) => Word().Matches(text.ToLowerInvariant())
        .Select(word => word.Value is [_, _, .., not 's', 's'] ? word.Value[..^1] : word.Value);

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();

    private readonly record struct Document(int Number, string? Id, int Length);
}
