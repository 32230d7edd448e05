using RewriteService.Core.Text.Tokens;
using RewriteService.Core.Words;

namespace RewriteService.Core.Text.Reading;

/// <summary>Gives each word of a text its role, and finds the one that names the thing wanted.</summary>
internal sealed class WordParser(WordIndex index, string text)
{
    private const int CompoundOdds = 10;

    private readonly List<TypedWord> _words = [];

    /// <summary>
    /// Where each word lies in the text. All are wanted or unwanted: none is yet known to be a condition.
    /// </summary>
    public static List<TypedWord> Parse(WordIndex index, string text) => new WordParser(index, text).Parse();

    private List<TypedWord> Parse()
    {
        Scope scope = default;
        var follows = false;
        for (var reader = new WordReader(text); reader.MoveNext();)
        {
            if (Cues.EndsClause(reader.Gap))
            {
                scope = default;
                follows = false;
            }

            if (Cues.IsMinus(reader.Gap, reader.Word))
            {
                scope = scope.After(Cue.DeniesNext);
            }

            var stem = index.Analyzer.Stem(reader.Word);
            var cue = Cues.InPlace(ref reader, Cues.Of(reader.Word, index.Analyzer));
            cue = InQuery(cue, reader, scope);
            if (cue == Cue.DeniesPrevious && follows)
            {
                _words[^1] = _words[^1].As(WordRole.Unwanted);
                follows = false;
            }
            else if (stem is not null && reader.IsJoined && _words.Count > 0 && _words[^1].End == reader.Start)
            {
                _words[^1] = Joined(_words[^1], reader.End, stem);
            }
            else if (stem is not null && cue is Cue.None or Cue.DeniesPrevious && !IsChatter(reader.Word))
            {
                var word = new QueryWord(
                    reader.Word.ToString(), [stem], scope.IsDenied ? WordRole.Unwanted : WordRole.Wanted)
                {
                    IsAside = scope.IsAside,
                };
                _words.Add(new TypedWord(reader.Start, reader.End, word, index.PostingsOf(stem)));
                scope = scope.AfterWord(cue);
                follows = true;
            }
            else
            {
                scope = scope.After(_words.Count > 0 ? cue : AtStart(cue));
                follows &= cue == Cue.None;
            }
        }

        return WithCompoundsMended();
    }

    /// <summary>With nothing before it, "without" or "for" leaves the thing itself still to come.</summary>
    private static Cue AtStart(Cue cue) => cue is Cue.DeniesClause or Cue.DeniesNext ? Cue.DeniesNext : Cue.None;

    private static Cue InQuery(Cue cue, WordReader reader, Scope scope)
    {
        var hasNext = cue != Cue.None && reader.MoveNext();
        return cue switch
        {
            // "No. 5" is a name, and "free shipping" denies nothing.
            Cue.DeniesNext when !hasNext || char.IsDigit(reader.Word[0]) => Cue.None,
            Cue.DeniesPrevious when hasNext && Grammar.FreeOfCharge.Contains(WordKey.Of(reader.Word)) => Cue.None,
            Cue.PassesDenial when !scope.IsDenied || !hasNext => Cue.None,
            Cue.Lists => Cue.None,
            _ => cue,
        };
    }

    private bool IsChatter(ReadOnlySpan<char> word) =>
        index.Analyzer.IsEnglish && Grammar.Chatter.Contains(WordKey.Of(word));

    private TypedWord Joined(TypedWord first, int end, string stem) => new(
        first.Start,
        end,
        first.Word with { Text = text[first.Start..end], Stems = [.. first.Word.Stems, stem] },
        first.Postings.FollowedBy(index.PostingsOf(stem), first.Word.Stems.Count));

    /// <summary>Writes "head set" as "headset" where the catalog hardly ever has the two words in one item.</summary>
    private List<TypedWord> WithCompoundsMended()
    {
        for (var i = _words.Count - 1; i > 0; i--)
        {
            var (first, second) = (_words[i - 1].Word, _words[i].Word);
            var areNeighbours = _words[i].Start == _words[i - 1].End + 1 && first.Role == second.Role;
            if (!areNeighbours || !first.Text.All(char.IsLetter) || !second.Text.All(char.IsLetter))
            {
                continue;
            }

            // A compound that titles do not have is not worth stemming.
            var whole = first.Text + second.Text;
            if (index.Spellings.Find(whole.ToLowerInvariant()) < 0 || index.Analyzer.Stem(whole) is not { } stem)
            {
                continue;
            }

            var together = index.PostingsOf(stem);
            if (together.Count > CompoundOdds * _words[i - 1].Postings.FollowedBy(_words[i].Postings, 1).Count)
            {
                var word = first with { Text = whole, Stems = [stem] };
                _words[i - 1] = new TypedWord(_words[i - 1].Start, _words[i].End, word, together);
                _words.RemoveAt(i);
            }
        }

        return _words;
    }
}

/// <summary>A word, the characters of the text that it was read from, and the items that have it.</summary>
internal readonly record struct TypedWord(int Start, int End, QueryWord Word, Postings Postings)
{
    public TypedWord As(WordRole role) => this with { Word = Word with { Role = role } };
}
