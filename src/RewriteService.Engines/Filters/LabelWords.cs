using System.Runtime.CompilerServices;
using RewriteService.Core.Statistics;
using RewriteService.Core.Words;

namespace RewriteService.Engines.Filters;

/// <summary>Which spellings of an attribute's labels have which words.</summary>
internal sealed class LabelWords
{
    private static readonly ConditionalWeakTable<ValueDomain, LabelWords> Known = [];

    private readonly List<(string Text, int Code)> _spellings = [];
    private readonly WordIndex _index;

    private LabelWords(ValueDomain domain, Analyzer analyzer)
    {
        WordIndexBuilder builder = new(analyzer);
        for (var code = 0; code < domain.Count; code++)
        {
            foreach (var spelling in domain.Spellings(code))
            {
                _spellings.Add((spelling, code));
                builder.Add(Place.Value, spelling);
                builder.EndItem();
            }
        }

        _index = builder.Finish([.. Enumerable.Range(0, _spellings.Count)]);
    }

    public static LabelWords Of(ValueDomain domain, Analyzer analyzer) =>
        Known.GetValue(domain, _ => new LabelWords(domain, analyzer));

    public IEnumerable<(string Text, int Code)> Having(IReadOnlyList<string> stems) => stems
        .Select(stem => _index.PostingsOf(stem).Items.AsEnumerable())
        .Aggregate(Enumerable.Intersect)
        .Select(item => _spellings[item]);
}
