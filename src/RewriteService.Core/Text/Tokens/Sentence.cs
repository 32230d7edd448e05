using System.Globalization;

namespace RewriteService.Core.Text.Tokens;

/// <summary>
/// A text as tokens. Punctuation stays in the gaps between them. Queries and catalog values are split alike.
/// </summary>
internal sealed class Sentence
{
    private readonly List<Token> _tokens = [];

    public Sentence(string text = "") => Reset(text);

    public string Text { get; private set; } = "";

    public int Count => _tokens.Count;

    public Token this[int index] => _tokens[index];

    /// <summary>Splits another text, in the same memory.</summary>
    public void Reset(string text)
    {
        Text = text;
        _tokens.Clear();
        for (var start = 0; start < text.Length;)
        {
            var isNumber = StartsNumber(start);
            var end = isNumber ? EndOfNumber(start) : EndOfLetters(start);
            if (end > start)
            {
                var word = text.AsSpan(start..end);
                var key = WordKey.Of(isNumber && word.EndsWith(".0") ? word[..^2] : word);
                _tokens.Add(new Token(start, end, key, isNumber, IsJoined: Count > 0 && _tokens[^1].End == start));
            }

            start = Math.Max(end, start + 1);
        }
    }

    /// <summary>From now on the token reads as another word, though its text stays as typed.</summary>
    public void Respell(int index, WordKey key) => _tokens[index] = _tokens[index] with { Key = key };

    /// <summary>From now on a word begins at the token, though no space was typed.</summary>
    public void Detach(int index) => _tokens[index] = _tokens[index] with { IsJoined = false };

    /// <summary>Makes two words of a token of letters, the first of the given length.</summary>
    public void Split(int index, int length)
    {
        var token = _tokens[index];
        var middle = token.Start + length;
        _tokens[index] = token with { End = middle, Key = WordKey.Of(Text.AsSpan(token.Start..middle)) };
        _tokens.Insert(
            index + 1,
            token with { Start = middle, Key = WordKey.Of(Text.AsSpan(middle..token.End)), IsJoined = false });
    }

    public ReadOnlySpan<char> Span(int index) => Span(index, index + 1);

    public ReadOnlySpan<char> Span(int start, int end) => Text.AsSpan(_tokens[start].Start.._tokens[end - 1].End);

    /// <summary>What stands before a token; at <see cref="Count"/>, what follows the last.</summary>
    public ReadOnlySpan<char> GapBefore(int index) =>
        Text.AsSpan((index == 0 ? 0 : _tokens[index - 1].End)..(index == Count ? Text.Length : _tokens[index].Start));

    public bool IsNumber(int index) => (uint)index < Count && _tokens[index].IsNumber;

    public bool IsLetters(int index) => (uint)index < Count && !_tokens[index].IsNumber;

    /// <summary>Whether one word ends and another begins before this token.</summary>
    public bool IsBoundary(int index) => index >= Count || !_tokens[index].IsJoined;

    public WordKey KeyOf(int start, int end)
    {
        var key = WordKey.Empty;
        for (var index = start; index < end; index++)
        {
            key = Extend(key, index);
        }

        return key;
    }

    /// <summary>The key of a phrase with one more token. Two numbers stay apart, so "5 5" is not "55".</summary>
    public WordKey Extend(WordKey phrase, int index) =>
        (phrase != WordKey.Empty && IsNumber(index) && IsNumber(index - 1) ? phrase.Then(' ') : phrase)
            .Then(_tokens[index].Key);

    private bool IsDigit(int position) => position < Text.Length && char.IsAsciiDigit(Text[position]);

    private bool StartsNumber(int position) => IsDigit(position)
        || (Text[position] == '.' && IsDigit(position + 1) && (position == 0 || Text[position - 1] is ' ' or '$'));

    private int EndOfNumber(int position)
    {
        while (IsDigit(position) || (IsDigit(position + 1) && Text[position] is '.' or ',' or '\u00A0' or '\u202F'))
        {
            position++;
        }

        return position;
    }

    private int EndOfLetters(int start)
    {
        var end = start;
        while (end < Text.Length && (char.IsLetter(Text, end) || (end > start && ContinuesWord(end))))
        {
            end += char.IsHighSurrogate(Text[end]) ? 2 : 1;
        }

        return end;
    }

    private bool ContinuesWord(int position) => Text[position] is '\'' or '’'
        ? position + 1 < Text.Length && char.IsLetter(Text[position + 1])
        : char.GetUnicodeCategory(Text[position]) is UnicodeCategory.NonSpacingMark
            or UnicodeCategory.SpacingCombiningMark;
}
