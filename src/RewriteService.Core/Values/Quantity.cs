using System.Globalization;

namespace RewriteService.Core.Values;

public enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

/// <summary>
/// A number as people write it, with its unit or currency if it has one: 8GB, 13.3", $1,299.00, 1 299,50 €.
/// </summary>
public readonly record struct Quantity(double Amount, Unit? Unit)
{
    private const int MaxLength = 64;

    /// <summary>Reads what a caller typed: with a decimal point where that fits, else with a decimal comma.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, Unit? ownUnit, out Quantity quantity) =>
        TryParse(text, DecimalMark.Point, ownUnit, out quantity)
            || TryParse(text, DecimalMark.Comma, ownUnit, out quantity);

    /// <summary>
    /// Thousands separators must stand where they belong, so "1,5" is no number with a decimal point.
    /// </summary>
    /// <param name="ownUnit">A unit to accept besides the known ones.</param>
    public static bool TryParse(ReadOnlySpan<char> text, DecimalMark mark, Unit? ownUnit, out Quantity quantity)
    {
        quantity = default;
        text = text.Trim();
        if (text.Length > MaxLength)
        {
            return false;
        }

        // Most numbers of a catalog are as plain as this.
        var styles = mark == DecimalMark.Point ? NumberStyles.AllowDecimalPoint : NumberStyles.None;
        if (text is [>= '0' and <= '9', ..] and [.., >= '0' and <= '9']
            && double.TryParse(text, styles, CultureInfo.InvariantCulture, out var plain))
        {
            quantity = new Quantity(plain, null);
            return plain <= Limits.MaxMagnitude;
        }

        text = text.ContainsAnyInRange('０', '９') ? Names.Narrow(text) : text;
        if (ownUnit?.Tail is { } tail && text.EndsWith(tail, StringComparison.OrdinalIgnoreCase)
            && TryParseSingle(text[..^tail.Length], mark, null, out quantity)
            && quantity.Unit?.ConvertsTo(ownUnit) != false)
        {
            quantity = quantity with { Unit = ownUnit };
            return true;
        }

        return TryParseSingle(text, mark, ownUnit, out quantity) || CompoundQuantity.TryParse(text, mark, out quantity);
    }

    /// <summary>Reads one run of digits, with what stands before and after it.</summary>
    internal static bool TryParseSingle(ReadOnlySpan<char> text, DecimalMark mark, Unit? ownUnit, out Quantity quantity)
    {
        quantity = default;
        var start = text.IndexOfAnyInRange('0', '9');
        if (start < 0)
        {
            return false;
        }

        var point = mark == DecimalMark.Point ? '.' : ',';
        if (start > 0 && text[start - 1] == point && (start == 1 || !char.IsLetter(text[start - 2])))
        {
            start--;
        }

        var end = text.LastIndexOfAnyInRange('0', '9') + 1;
        if (!TryReadDigits(text[start..end], point, out var amount)
            || !TryReadPrefix(text[..start], ownUnit, out var negative, out var currency))
        {
            return false;
        }

        if (currency is not null && MagnitudeOf(text[end..]) is { } magnitude)
        {
            amount = Math.Round(amount * magnitude, 2);
            end = text.Length;
        }
        else if (text[end..] is ['k' or 'K', ' ', .. var rest] && Unit.Find(rest) is not null)
        {
            amount = Math.Round(amount * 1000, 6);
            end++;
        }

        if (amount > Limits.MaxMagnitude
            || !TryReadSuffix(text[end..], ownUnit, out var unit)
            || (currency is not null && unit is not null && !currency.ConvertsTo(unit)))
        {
            return false;
        }

        quantity = new Quantity((negative ? -amount : amount) + 0.0, unit ?? currency);
        return true;
    }

    /// <summary>
    /// The amount in <paramref name="unit"/>, or null if it does not convert. A bare number is in any unit.
    /// </summary>
    public double? In(Unit? unit) =>
        Unit is null ? Amount
        : unit is not null && Unit.ConvertsTo(unit) ? Unit.Convert(Amount, unit)
        : null;

    /// <summary>
    /// A data size the way that memory is sold, with 1,024 MB to the GB; null for any other quantity.
    /// </summary>
    internal double? InPowersOf1024(Unit? unit) =>
        Unit is { Dimension: KnownUnits.Data } && unit is { Dimension: KnownUnits.Data }
            ? Amount * Math.Pow(1024, Math.Round(Math.Log(Unit.Factor / unit.Factor, 1000)))
            : null;

    /// <summary>Only after a currency is the M of "$1.2M" sure to be a million.</summary>
    private static double? MagnitudeOf(ReadOnlySpan<char> suffix) => suffix.Trim() switch
    {
        "k" or "K" => 1e3,
        "lac" or "Lac" or "lakh" or "Lakh" or "lakhs" or "Lakhs" => 1e5,
        "m" or "M" or "million" or "Million" => 1e6,
        "cr" or "Cr" or "crore" or "Crore" => 1e7,
        _ => null,
    };

    private static bool TryReadPrefix(ReadOnlySpan<char> prefix, Unit? ownUnit, out bool negative, out Unit? currency)
    {
        prefix = prefix.Trim();
        negative = false;
        if (prefix is ['-' or '−' or '+', ..])
        {
            negative = prefix[0] != '+';
            prefix = prefix[1..];
        }
        else if (prefix is [.., '-' or '−'] && !char.IsAsciiLetter(prefix[^2]))
        {
            negative = true;
            prefix = prefix[..^1];
        }

        currency = prefix.IsEmpty ? null : UnitOf(prefix, ownUnit);
        return prefix.IsEmpty || currency is { IsCurrency: true };
    }

    private static bool TryReadSuffix(ReadOnlySpan<char> suffix, Unit? ownUnit, out Unit? unit)
    {
        suffix = (suffix is ['-', _, ..] ? suffix[1..] : suffix).Trim();
        unit = suffix.IsEmpty ? null : UnitOf(suffix, ownUnit);
        return suffix.IsEmpty || unit is not null;
    }

    private static Unit? UnitOf(ReadOnlySpan<char> spelling, Unit? ownUnit) =>
        spelling.Trim().Equals(ownUnit?.Symbol, StringComparison.OrdinalIgnoreCase) ? ownUnit : Unit.Find(spelling);

    private static bool TryReadDigits(ReadOnlySpan<char> digits, char point, out double amount)
    {
        amount = 0;
        var wholeEnd = digits.IndexOfAny(point, 'e', 'E');
        var whole = wholeEnd < 0 ? digits : digits[..wholeEnd];
        var rest = digits[whole.Length..];
        if ((whole.ContainsAnyExceptInRange('0', '9') && !IsGrouped(whole)) || (point == ',' && rest.Contains('.')))
        {
            return false;
        }

        Span<char> plain = stackalloc char[MaxLength];
        var length = 0;
        foreach (var character in whole)
        {
            if (char.IsAsciiDigit(character))
            {
                plain[length++] = character;
            }
        }

        rest.Replace(plain.Slice(length, rest.Length), point, '.');
        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain[..(length + rest.Length)], Styles, CultureInfo.InvariantCulture, out amount)
            && amount <= Limits.MaxMagnitude;
    }

    /// <summary>Groups of three after the first, or India's groups of two before a last one of three.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        var separator = whole[first];
        if (first is 0 or > 3 || whole[0] == '0' || !",. '’\u00A0\u202F\u2009".Contains(separator))
        {
            return false;
        }

        var groups = whole[(first + 1)..];
        foreach (var range in groups.Split(separator))
        {
            var group = groups[range];
            var isLast = range.End.Value == groups.Length;
            if (group.ContainsAnyExceptInRange('0', '9')
                || !(group.Length == 3 || (group.Length == 2 && separator == ',' && !isLast)))
            {
                return false;
            }
        }

        return true;
    }
}
