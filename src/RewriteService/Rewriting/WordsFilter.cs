using System.ComponentModel;
using RewriteService.Core.Answers;
using RewriteService.Core.Words;

namespace RewriteService.Rewriting;

[Description("What became of the words, as typed or as mended. The filter is all and any; the other two only rank.")]
internal sealed class WordsFilter
{
    internal WordsFilter(RelaxedWords words)
    {
        All = Texts(words.All);
        Any = Texts(words.Any);
        Dropped = Texts(words.Dropped);
        Without = Texts(words.Without);
    }

    [Description("An item must have every one of these.")]
    public string[] All { get; }

    [Description("An item must have one of these, unless there are none.")]
    public string[] Any { get; }

    [Description("Wanted, but given up to reach k.")]
    public string[] Dropped { get; }

    [Description("Not wanted: an item with one of these ranks lower.")]
    public string[] Without { get; }

    private static string[] Texts(IReadOnlyList<QueryWord> words) => [.. words.Select(word => word.Text)];
}
