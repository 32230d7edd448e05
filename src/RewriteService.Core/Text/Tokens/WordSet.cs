namespace RewriteService.Core.Text.Tokens;

/// <summary>A fixed set of words and short phrases.</summary>
internal sealed class WordSet
{
    private readonly HashSet<ulong> _keys = [];
    private readonly int _longest;

    /// <param name="phrases">Separated by white space, with a hyphen between the words of a phrase.</param>
    public WordSet(string phrases)
    {
        foreach (var phrase in phrases.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            _keys.Add(WordKey.Of(phrase.Replace('-', ' ')).Hash);
            _longest = Math.Max(_longest, phrase.AsSpan().Count('-') + 1);
        }
    }

    public bool Contains(WordKey key) => _keys.Contains(key.Hash);

    public bool Contains(Sentence sentence, int index) => sentence.IsLetters(index) && Contains(sentence[index].Key);

    public bool HasAnyOf(Sentence sentence) =>
        Enumerable.Range(0, sentence.Count).Any(index => Contains(sentence, index));

    /// <summary>The end of the longest phrase that begins at a token; <paramref name="start"/> if none does.</summary>
    public int Skip(Sentence sentence, int start)
    {
        var (key, end) = (WordKey.Empty, start);
        for (var index = start; index < start + _longest && sentence.IsLetters(index); index++)
        {
            key = key.Then(sentence[index].Key);
            end = Contains(key) ? index + 1 : end;
        }

        return end;
    }
}
