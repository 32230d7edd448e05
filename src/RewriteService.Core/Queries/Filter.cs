using RewriteService.Core.Statistics;

namespace RewriteService.Core.Queries;

/// <summary>A relaxed query as the algorithms see it: what each term admits.</summary>
internal readonly struct Filter(Selection[] selections)
{
    public int Length => selections.Length;

    public Selection this[int term] => selections[term];

    public Filter With(int term, Selection selection)
    {
        Selection[] changed = [.. selections];
        changed[term] = selection;
        return new Filter(changed);
    }
}
