using RewriteService.Core.Text.Tokens;
using RewriteService.Core.Words;

namespace RewriteService.Core.Text.Reading;

/// <summary>Finds the tokens with which a text says no, in English or in the table's language.</summary>
internal sealed class Denials(Sentence sentence, Analyzer analyzer)
{
    private readonly Cue[] _cues = CuesOf(sentence, analyzer);

    /// <summary>
    /// The token that is denied by "without any" or the like; <paramref name="start"/> if no such words begin there.
    /// </summary>
    public int Skip(int start)
    {
        var end = SkipDenial(start);
        while (end > start && (CueAt(end) == Cue.PassesDenial || Grammar.BeforeDenied.Contains(sentence, end)))
        {
            end++;
        }

        return end;
    }

    /// <summary>Whether the token denies the one before it, as in "peanut free".</summary>
    public bool IsSuffix(int index) =>
        CueAt(index) == Cue.DeniesPrevious
        && sentence.GapBefore(index) is " " or "-"
        && !Grammar.FreeOfCharge.Contains(sentence, index + 1);

    public bool HasMinus(int index) => index > 0 && Cues.IsMinus(sentence.GapBefore(index), sentence.Span(index));

    /// <summary>Whether only a comma, an "and" or the like stands between the end of one phrase and another.</summary>
    public bool Lists(int end, int start) => start == end
        ? sentence.GapBefore(start).ContainsAny(",&/+")
        : start == end + 1 && CueAt(end) == Cue.Lists;

    private static Cue[] CuesOf(Sentence sentence, Analyzer analyzer)
    {
        var cues = new Cue[sentence.Count];
        for (var i = 0; i < cues.Length; i++)
        {
            if (sentence.IsLetters(i) && sentence.IsBoundary(i) && sentence.IsBoundary(i + 1))
            {
                var own = Cues.Of(sentence.Span(i), analyzer);
                cues[i] = own == Cue.None && !analyzer.IsEnglish ? Cues.Of(sentence.Span(i), Analyzer.English) : own;
            }
        }

        return cues;
    }

    private Cue CueAt(int index) => index < _cues.Length ? _cues[index] : Cue.None;

    private int SkipDenial(int start) => CueAt(start) switch
    {
        Cue.DeniesNext or Cue.DeniesClause => start + 1,
        var own when Cues.PhraseAt(own, sentence.GapBefore(start), sentence.Text.AsSpan(sentence[start].Start)) > 0 =>
            start + 2,
        _ => Grammar.Not.Skip(sentence, start),
    };
}
