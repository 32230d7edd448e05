using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace RewriteService.Core.Values;

/// <summary>A number that is written in parts: 29-1/2", 1½ lb, 1 hr 15 mins, 5' 10".</summary>
internal static partial class CompoundQuantity
{
    private const string Signs = "½¼¾⅓⅔⅛⅜⅝⅞";

    public static bool TryParse(ReadOnlySpan<char> text, DecimalMark mark, out Quantity quantity)
    {
        var found = Fraction().IsMatch(text) ? ReadFraction(text.ToString()) : null;
        found ??= Sum().IsMatch(text) ? ReadSum(text.ToString(), mark) : null;
        quantity = found ?? default;
        return found is not null;
    }

    /// <summary>
    /// 6/7 is a size and 8/128 GB two sizes, so a fraction must be reduced, and have a whole part or a measure.
    /// </summary>
    private static Quantity? ReadFraction(string text)
    {
        var parts = Fraction().Match(text).Groups;
        var unit = UnitOf(parts["unit"].Value);
        var whole = Whole(parts["whole"]);
        var isMeasure = unit?.Dimension is "length" or "mass" or "volume" or "power" or "carat";
        if (parts["unit"].Length > 0 && !isMeasure)
        {
            return null;
        }

        if (parts["sign"].Success)
        {
            return new Quantity(whole + char.GetNumericValue(parts["sign"].Value[0]), unit);
        }

        var above = Whole(parts["above"]);
        var below = Whole(parts["below"]);
        var isUsual = below is <= 4 or 8 or 10 or 16 or 32 or 64 || (whole > 0 && below is 5 or 20 or 25 or 50);
        var isReduced = above < below && BigInteger.GreatestCommonDivisor(above, below) == 1;
        return (whole > 0 || isMeasure) && isUsual && isReduced
            ? new Quantity(whole + (double)above / below, unit)
            : null;
    }

    /// <summary>
    /// Each part is less than one of the unit before it, which "1 L 1000 ml" is not. The last unit counts.
    /// </summary>
    private static Quantity? ReadSum(string text, DecimalMark mark)
    {
        var parts = Sum().Match(text).Groups;
        Quantity? sum = null;
        foreach (var (number, spelling) in parts["number"].Captures.Zip(parts["unit"].Captures))
        {
            var isMinutes = sum?.Unit?.Symbol == "h" && spelling.Value is "m" or "M";
            if (!Quantity.TryParseSingle(number.ValueSpan, mark, null, out var part)
                || UnitOf(isMinutes ? "min" : spelling.Value) is not { } unit)
            {
                return null;
            }

            if (sum?.Unit is { } larger && !(IsPartOf(unit, larger) && part.Amount * unit.Factor < larger.Factor))
            {
                return null;
            }

            sum = new Quantity((sum?.In(unit) ?? 0) + part.Amount, unit);
        }

        return sum;
    }

    /// <summary>Not any two units of one kind, as "1 lb 450 g" gives one weight twice.</summary>
    private static bool IsPartOf(Unit unit, Unit larger) =>
        $"{larger.Symbol} {unit.Symbol}" is "h min" or "min sec" or "ft in" or "lb oz" or "m cm" or "kg g";

    private static Unit? UnitOf(string spelling) => Unit.Find(spelling == "'" ? "ft" : spelling);

    private static int Whole(Group digits) =>
        digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex("^(((?<whole>[0-9]{1,4})[- ])?(?<above>[0-9]{1,2})[/⁄](?<below>[0-9]{1,2})"
        + $"|((?<whole>[0-9]{{1,4}})[- ]?)?(?<sign>[{Signs}]))[- ]?(?<unit>[^0-9]*)$", RegexOptions.ExplicitCapture)]
    private static partial Regex Fraction();

    [GeneratedRegex(
        @"^((?<number>(?>[0-9]+([.,][0-9]+)?)) ?(?<unit>(?>[^0-9 ,]+)),? ?){2,3}$", RegexOptions.ExplicitCapture)]
    private static partial Regex Sum();
}
