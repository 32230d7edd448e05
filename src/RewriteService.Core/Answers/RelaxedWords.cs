using RewriteService.Core.Collections;
using RewriteService.Core.Words;

namespace RewriteService.Core.Answers;

/// <summary>
/// What became of a query's words. An item passes with every one of <see cref="All"/>, and one of <see cref="Any"/> if
/// that is not empty. The other two only rank.
/// </summary>
internal sealed class RelaxedWords(WordQuery query, WordFilter filter)
{
    public WordFilter Filter => filter;

    public IReadOnlyList<QueryWord> All => Words(filter.All);

    public IReadOnlyList<QueryWord> Any => Words(filter.Any);

    public IReadOnlyList<QueryWord> Dropped => Words(query.Wanted & ~filter.All & ~filter.Any);

    public IReadOnlyList<QueryWord> Without => Words(query.Unwanted);

    private List<QueryWord> Words(ulong some)
    {
        List<QueryWord> words = new(some.Size());
        foreach (var word in some.Members())
        {
            words.Add(query.Words[word]);
        }

        return words;
    }
}
