using RewriteService.Core.Collections;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Building;

/// <summary>
/// Codes labels from the commonest to the rarest, with one code for all the spellings and aliases of one.
/// </summary>
internal sealed class LabelCoder(AttributeDefinition attribute) : AttributeCoder(attribute)
{
    private readonly ValueDomain _naming = new(attribute, [], [], Rows<string>.Empty);
    private readonly Dictionary<string, int> _labels = new(Names.Comparer);

    protected override int ValueCount => _labels.Count;

    public override void Add(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (!text.IsEmpty && !TryAddSpelled(text))
        {
            AddNewlySpelled(text, NumberOf(_labels, _naming.LabelOf(text.ToString())));
        }
    }

    protected override (int[] Order, double[] Numbers, string[] Labels) Arrange(
        int[] items, ILookup<int, string> spellings)
    {
        var commonestFirst = _labels
            .OrderByDescending(label => items[label.Value])
            .ThenBy(label => label.Key, Names.Comparer);
        int[] order = [.. commonestFirst.Select(label => label.Value)];
        return (order, [], Array.ConvertAll(order, value => _naming.LabelOf(spellings[value].First())));
    }
}
