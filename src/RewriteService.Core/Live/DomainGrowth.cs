using RewriteService.Core.Collections;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Live;

/// <summary>An attribute's values with some more. A new label goes last, and a new number where it belongs.</summary>
/// <param name="Codes">For each old code, the new one.</param>
internal sealed record DomainGrowth(ValueDomain Values, int[] Codes)
{
    public bool Renumbers => Codes.Length > 0 && Codes[^1] != Codes.Length - 1;

    /// <summary>Null if the attribute has all of the values already, as they are spelled.</summary>
    public static DomainGrowth? With(TableAttribute attribute, IEnumerable<Scalar> held) =>
        attribute.Values.IsOrdered ? WithNumbers(attribute, held) : WithLabels(attribute, held);

    private static DomainGrowth? WithNumbers(TableAttribute attribute, IEnumerable<Scalar> held)
    {
        var old = attribute.Values;
        double[] added =
            [.. held.Where(value => old.CodeOfHeld(value) < 0).Select(value => value.Number).Distinct().Order()];
        if (added.Length == 0)
        {
            return null;
        }

        var numbers = new double[old.Count + added.Length];
        var codes = new int[old.Count];
        for (int code = 0, i = 0, j = 0; code < numbers.Length; code++)
        {
            if (j == added.Length || (i < codes.Length && old.Numbers[i] < added[j]))
            {
                codes[i] = code;
                numbers[code] = old.Numbers[i++];
            }
            else
            {
                numbers[code] = added[j++];
            }
        }

        var spellings = attribute.Definition.FieldType == FieldType.Text
            ? new(numbers.Select(SpellingsOf))
            : Rows<string>.Empty;
        return new DomainGrowth(new ValueDomain(attribute.Definition, numbers, [], spellings), codes);

        string[] SpellingsOf(double number) =>
            old.Find(number) is >= 0 and var code ? old.Spellings(code).ToArray() : [new Scalar(number).ToString()];
    }

    private static DomainGrowth? WithLabels(TableAttribute attribute, IEnumerable<Scalar> held)
    {
        var old = attribute.Values;
        var added = held.Select(value => value.ToString().Trim())
            .Where(text => text.Length > 0)
            .Where(text => old.CodeOfHeld(text) is var code && (code < 0 || !old.Spellings(code).Contains(text)))
            .Distinct()
            .ToLookup(old.LabelOf, Names.Comparer);
        if (added.Count == 0)
        {
            return null;
        }

        string[] labels =
            [.. old.Labels, .. added.Where(label => old.CodeOfHeld(label.Key) < 0).Select(label => label.Key)];
        var spellings = labels.Select((label, code) => old.Spellings(code).ToArray().Concat(added[label]));
        var values = new ValueDomain(attribute.Definition, [], labels, new Rows<string>(spellings));
        return new DomainGrowth(values, [.. Enumerable.Range(0, old.Count)]);
    }
}
