using RewriteService.Core.Statistics;
using RewriteService.Core.Words;

namespace RewriteService.Core.Queries;

/// <summary>A relaxed query as the algorithms see it: what each term admits, and which words are required.</summary>
internal readonly struct Filter(ArraySegment<Selection> selections, WordFilter words = default)
{
    public int Length => selections.Count;

    public WordFilter Words => words;

    public Selection this[int term] => selections[term];

    public Filter With(int term, Selection selection)
    {
        var changed = selections.ToArray();
        changed[term] = selection;
        return new Filter(changed, words);
    }
}
