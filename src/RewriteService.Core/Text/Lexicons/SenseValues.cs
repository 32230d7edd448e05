using System.Collections;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Lexicons;

/// <summary>
/// The values of a sense. Most senses are never used, so they are looked up only when they are asked for.
/// </summary>
internal sealed class SenseValues(Lexicon lexicon, Sense sense) : IReadOnlyList<Scalar>
{
    public int Count => sense.Values;

    /// <summary>Those that the catalog has.</summary>
    public Selection Selection => Selection.Of(Array.FindAll(Codes, code => code >= 0));

    private int[] Codes => field ??= lexicon.Phrases.CodesOf(sense);

    public Scalar this[int index] => Codes[index] is >= 0 and var code
        ? lexicon.Table.Attributes[sense.Attribute].Values[code]
        : lexicon.AbsentValues[~Codes[index]];

    public IEnumerator<Scalar> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
