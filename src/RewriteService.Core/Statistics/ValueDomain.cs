using RewriteService.Core.Collections;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Core.Statistics;

/// <summary>
/// The distinct values of one attribute, each known by a code. Numbers are coded in ascending order, and text from the
/// commonest to the rarest.
/// </summary>
public sealed class ValueDomain
{
    private readonly Dictionary<string, int> _codes = new(Names.Comparer);
    private readonly Dictionary<string, string> _declaredNames;
    private readonly bool _isHeldAsBoolean;
    private readonly List<int> _trueCodes = [];
    private readonly List<int> _falseCodes = [];

    internal ValueDomain(AttributeDefinition attribute, double[] numbers, string[] labels, Rows<string> spellings)
    {
        IsNumeric = attribute.IsStoredAsNumbers;
        _isHeldAsBoolean = attribute.FieldType == FieldType.Boolean;
        NumberArray = numbers;
        Labels = labels;
        SpellingRows = spellings;
        _declaredNames = DeclaredNames(attribute);
        _codes.EnsureCapacity(labels.Length);
        for (var code = 0; code < labels.Length; code++)
        {
            _codes.TryAdd(Names.Tidy(labels[code]), code);
            if (Scalar.TruthOf(labels[code]) is { } truth)
            {
                (truth ? _trueCodes : _falseCodes).Add(code);
            }
        }

        var holdsOnlyTruths = labels.Length > 0 && _trueCodes.Count + _falseCodes.Count == labels.Length;
        IsBoolean = holdsOnlyTruths || (!IsNumeric && _isHeldAsBoolean);
    }

    public int Count => NumberArray.Length + Labels.Length;

    public bool IsNumeric { get; }

    /// <summary>Whether every value is a word for true or false.</summary>
    public bool IsBoolean { get; }

    /// <summary>Ascending; empty for a categorical attribute.</summary>
    public ReadOnlySpan<double> Numbers => NumberArray;

    /// <summary>Whether the codes ascend with the values. Otherwise they go from the commonest to the rarest.</summary>
    internal bool IsOrdered => IsNumeric;

    /// <summary>Whether any label is a word for true or false.</summary>
    internal bool HasTruths => _trueCodes.Count + _falseCodes.Count > 0;

    internal double[] NumberArray { get; }

    internal string[] Labels { get; }

    internal Rows<string> SpellingRows { get; }

    /// <summary>The number, or the name to show: the declared one, else the commonest spelling.</summary>
    public Scalar this[int code] => IsNumeric ? new Scalar(NumberArray[code]) : new Scalar(Labels[code]);

    /// <summary>
    /// Every way that the catalog writes a value. Numbers have these only where the index holds them as text.
    /// </summary>
    public ReadOnlySpan<string> Spellings(int code) => code < SpellingRows.Count ? SpellingRows[code] : [];

    /// <summary>The code of a value, by any spelling or alias; negative if the catalog lacks it.</summary>
    public int Find(Scalar value) => IsNumeric
        ? value.Kind == ScalarKind.Number ? Math.Max(-1, Numbers.BinarySearch(value.Number)) : -1
        : FindLabel(value.ToString());

    /// <summary>
    /// Adds the codes that a value stands for: one at most, except that true also means "yes" and "1".
    /// </summary>
    public void FindAll(Scalar value, List<int> codes)
    {
        if (StandsForTruth(value) && Scalar.TruthOf(value.ToString()) is { } truth)
        {
            codes.AddRange(truth ? _trueCodes : _falseCodes);
        }
        else if (Find(value) is >= 0 and var code)
        {
            codes.Add(code);
        }
    }

    /// <summary>
    /// The codes of the numbers from <paramref name="min"/> to <paramref name="max"/>, both included.
    /// </summary>
    public CodeRange Between(double min, double max)
    {
        var first = Numbers.BinarySearch(min);
        var last = min == max ? first : Numbers.BinarySearch(max);
        return new CodeRange(first >= 0 ? first : ~first, last >= 0 ? last : ~last - 1);
    }

    /// <summary>The label that a build gives to a spelling.</summary>
    internal string LabelOf(string spelling) =>
        _isHeldAsBoolean && Scalar.TruthOf(spelling) is { } truth ? new Scalar(truth).ToString() : Canonical(spelling);

    /// <summary>The code that a build would give to an item's value; negative if that would be a new one.</summary>
    internal int CodeOfHeld(Scalar value) =>
        IsOrdered ? Find(value) : _codes.GetValueOrDefault(LabelOf(value.ToString()), -1);

    /// <summary>
    /// The code of a value as an item holds it, which may be "TRUE" where the catalog has only "yes".
    /// </summary>
    internal int FindHeld(Scalar value) =>
        Find(value) is var code && code < 0 && StandsForTruth(value) && Scalar.TruthOf(value.ToString()) is { } truth
            ? (truth ? _trueCodes : _falseCodes).FirstOrDefault(-1)
            : code;

    /// <summary>True also means "yes" beside other labels, such as "optional"; "y" does so only among truths.</summary>
    internal bool StandsForTruth(Scalar value) =>
        IsBoolean || (value.Kind == ScalarKind.Boolean && HasTruths);

    /// <summary>The value that an alias stands for; any other text, tidied.</summary>
    internal string Canonical(string text)
    {
        var tidy = Names.Tidy(text);
        return _declaredNames.Count > 0 && _declaredNames.TryGetValue(tidy, out var name) ? name : tidy;
    }

    /// <summary>From each alias, and from each name that has aliases, to that name.</summary>
    internal static Dictionary<string, string> DeclaredNames(AttributeDefinition attribute)
    {
        Dictionary<string, string> names = new(Names.Comparer);
        foreach (var (name, aliases) in attribute.Aliases)
        {
            foreach (var alias in aliases.Append(name))
            {
                names[Names.Tidy(alias)] = Names.Tidy(name);
            }
        }

        return names;
    }

    /// <summary>Full-width letters, as a Japanese keyboard types them, are tried as plain ones too.</summary>
    private int FindLabel(string text) =>
        _codes.TryGetValue(Canonical(text), out var code)
            ? code
            : _codes.GetValueOrDefault(Canonical(Names.Narrow(text)), -1);
}

/// <summary>
/// Consecutive codes, both ends included. An empty range still marks a place: between Last and First.
/// </summary>
public readonly record struct CodeRange(int First, int Last)
{
    public bool IsEmpty => Last < First;

    public bool Contains(int code) => code >= First && code <= Last;

    internal CodeRange StretchedTo(int code) => new(Math.Min(First, code), Math.Max(Last, code));
}
