using System.Globalization;

namespace RewriteService.Core.Words;

/// <summary>
/// Walks the words of a text: runs of letters, and numbers. A script that is written without spaces gives each pair
/// of neighbouring characters, which finds a word without a dictionary that knows where it ends.
/// </summary>
internal ref struct WordReader(ReadOnlySpan<char> text)
{
    /// <summary>A longer run is a code or a hash, which nobody types, and is passed over.</summary>
    private const int LongestWord = 64;

    private readonly ReadOnlySpan<char> _text = text;
    private int _next;
    private int _previousEnd;

    public int Start { get; private set; }

    public int End { get; private set; }

    public readonly ReadOnlySpan<char> Word => _text[Start..End];

    /// <summary>What stands between the word and the one before.</summary>
    public readonly ReadOnlySpan<char> Gap => _text[Math.Min(_previousEnd, Start)..Start];

    /// <summary>The word and all that follows it.</summary>
    public readonly ReadOnlySpan<char> Rest => _text[Start..];

    public readonly bool IsUnspaced => IsUnspacedScript(_text[Start]);

    /// <summary>Whether it was typed as one with the word before, as the 5 of "ps5" is.</summary>
    public readonly bool IsJoined =>
        Start > 0 && Start == _previousEnd && !IsUnspaced && !IsUnspacedScript(_text[Start - 1]);

    public bool MoveNext()
    {
        _previousEnd = End;
        while (_next < _text.Length)
        {
            var start = _next;
            var end = EndOfWordAt(start);
            var isPair = end > start + 1 && IsUnspacedScript(_text[start]);
            _next = isPair && IsUnspacedAt(end) ? start + 1 : Math.Max(end, start + 1);
            if (end > start && end - start <= LongestWord)
            {
                Start = start;
                End = end;
                return true;
            }
        }

        return false;
    }

    /// <summary>Makes one word of so many characters from the start of this one.</summary>
    public void Stretch(int length)
    {
        End = Start + length;
        _next = End;
    }

    /// <summary>Thai, Lao, Myanmar, Khmer, the Japanese syllabaries and Han.</summary>
    private static bool IsUnspacedScript(char character) => character is >= '\u0E00' and
        (<= '\u0EFF' or (>= '\u1000' and <= '\u109F') or (>= '\u1780' and <= '\u17FF')
        or (>= '\u3041' and <= '\u30FA') or (>= '\u30FC' and <= '\u30FF') or (>= '\u3400' and <= '\u9FFF'));

    private readonly bool IsUnspacedAt(int at) => at < _text.Length && IsUnspacedScript(_text[at]);

    private readonly bool IsDigitAt(int at) => at < _text.Length && char.IsDigit(_text[at]);

    private readonly bool IsLetterAt(int at) =>
        at < _text.Length && char.IsLetter(_text[at]) && !IsUnspacedScript(_text[at]);

    private readonly int EndOfWordAt(int start)
    {
        if (IsUnspacedAt(start))
        {
            return IsUnspacedAt(start + 1) ? start + 2 : start + 1;
        }

        var end = start;
        if (IsDigitAt(start))
        {
            while (IsDigitAt(end) || (IsDigitAt(end + 1) && _text[end] is '.' or ','))
            {
                end++;
            }

            return end;
        }

        while (IsLetterAt(end) || (end > start && end < _text.Length && ContinuesWord(end)))
        {
            end++;
        }

        return end;
    }

    private readonly bool ContinuesWord(int at) => _text[at] is '\'' or '’'
        ? IsLetterAt(at + 1)
        : char.GetUnicodeCategory(_text[at]) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
