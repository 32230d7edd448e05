using System.Runtime.InteropServices;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Inference;

/// <summary>What the values of a column that read as numbers have in common. Counts are of items.</summary>
internal sealed class NumberTally(Unit? ownUnit)
{
    private const int MaxUnits = 32;

    private double _firstYear = double.PositiveInfinity;
    private double _lastYear;

    public long Count { get; private set; }

    /// <summary>
    /// Numbers that have a unit, by unit. The count leaves out none, but the unknown ones may be plain words.
    /// </summary>
    public Dictionary<Unit, long> Units { get; } = [];

    /// <summary>Numbers that only a decimal point explains, such as 1.5.</summary>
    public long WithPoint { get; private set; }

    public long WithComma { get; private set; }

    /// <summary>The first number such as 1.234, which the two decimal marks read differently.</summary>
    public (string Text, long Line)? Ambiguous { get; private set; }

    public long Fractions { get; private set; }

    /// <summary>Numbers written as codes are: 00123, 5G, 10M, AMD 3020.</summary>
    public long Codes { get; private set; }

    /// <summary>Numbers that could be years.</summary>
    public long Years { get; private set; }

    public long RecentYears { get; private set; }

    public double SpanOfYears => _lastYear - _firstYear;

    public double Min { get; private set; } = double.PositiveInfinity;

    /// <summary>Among counted dates, 0 is written for none.</summary>
    public double MinBesideZero { get; private set; } = double.PositiveInfinity;

    public long Zeros { get; private set; }

    public double Max { get; private set; } = double.NegativeInfinity;

    public DecimalMark? Mark =>
        WithPoint == WithComma ? null : WithPoint > WithComma ? DecimalMark.Point : DecimalMark.Comma;

    public bool TryAdd(ReadOnlySpan<char> text, FieldKind kind, long count, long line)
    {
        var byPoint = Read(text, DecimalMark.Point);
        var hasMark = kind == FieldKind.Text && text.ContainsAny('.', ',');
        var byComma = hasMark ? Read(text, DecimalMark.Comma) : byPoint;
        if ((byPoint ?? byComma) is not { } quantity)
        {
            return false;
        }

        Count += count;
        WithPoint += byComma is null ? count : 0;
        WithComma += byPoint is null ? count : 0;
        if (byPoint is not null && byComma is not null && byPoint.Value.Amount != byComma.Value.Amount
            && !(Ambiguous?.Line <= line))
        {
            Ambiguous = (text.ToString(), line);
        }

        Fractions += double.IsInteger(quantity.Amount) ? 0 : count;
        Codes += IsCode(text, quantity, hasMark) ? count : 0;
        Min = Math.Min(Min, quantity.Amount);
        MinBesideZero = quantity.Amount == 0 ? MinBesideZero : Math.Min(MinBesideZero, quantity.Amount);
        Zeros += quantity.Amount == 0 ? count : 0;
        Max = Math.Max(Max, quantity.Amount);
        if (quantity.Amount is >= 1000 and <= 2200)
        {
            Years += count;
            RecentYears += quantity.Amount is >= 1950 and <= 2040 ? count : 0;
            _firstYear = Math.Min(_firstYear, quantity.Amount);
            _lastYear = Math.Max(_lastYear, quantity.Amount);
        }

        if (quantity.Unit is { } unit && (Units.Count < MaxUnits || Units.ContainsKey(unit)))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(Units, unit, out _) += count;
        }

        return true;
    }

    private static bool IsCode(ReadOnlySpan<char> text, Quantity quantity, bool hasMark) =>
        (text is ['0', >= '0' and <= '9', ..] && !hasMark)
        || (text is [.., >= '0' and <= '9', 'G' or 'M'] && quantity.Unit?.IsCurrency != true)
        || (char.IsAsciiLetter(text[0]) && Unit.Find(quantity.Unit?.Symbol) is null);

    private Quantity? Read(ReadOnlySpan<char> text, DecimalMark mark) =>
        NumberText.TryRead(text, mark, ownUnit, out var quantity)
        || (NumberText.WordBeside(text) is { } word && NumberText.TryRead(text, mark, word, out quantity))
            ? quantity
            : null;
}
