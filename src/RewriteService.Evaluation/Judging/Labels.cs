using RewriteService.Core;

namespace RewriteService.Evaluation.Judging;

/// <summary>How well somebody found an item to answer a query. A gain of 0 is not at all.</summary>
internal sealed record Label(string Query, string Item, double Gain);

/// <summary>The labels of one file, by query. Of two for one item, the later counts.</summary>
internal sealed class Labels
{
    /// <exception cref="InputException">No label has a gain.</exception>
    public Labels(string name, IEnumerable<Label> labels)
    {
        Name = name;
        var queries = labels.GroupBy(label => label.Query, (text, own) => new JudgedQuery(text, GainsOf(own))).ToList();
        Queries = queries.FindAll(query => query.Gains.Values.Any(gain => gain > 0));
        QueriesWithoutGain = queries.Count - Queries.Count;
        if (Queries.Count == 0)
        {
            throw new InputException($"{name} gives no item a gain above 0, so no ranking is better than another.");
        }
    }

    public string Name { get; }

    /// <summary>Those for which some item is relevant.</summary>
    public IReadOnlyList<JudgedQuery> Queries { get; }

    public int QueriesWithoutGain { get; }

    private static Dictionary<string, double> GainsOf(IEnumerable<Label> labels) =>
        labels.GroupBy(label => label.Item).ToDictionary(item => item.Key, item => item.Last().Gain);
}

/// <param name="Gains">By the item's id.</param>
internal sealed record JudgedQuery(string Text, IReadOnlyDictionary<string, double> Gains);
