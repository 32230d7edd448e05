using System.Globalization;

namespace RewriteService.Engines.Filters;

internal static class Numbers
{
    /// <summary>Every digit and no exponent, which is the one form that all the engines read.</summary>
    public static string Plain(double number)
    {
        var text = (number + 0.0).ToString(CultureInfo.InvariantCulture);
        if (text.Split('E') is not [var mantissa, var power])
        {
            return text;
        }

        var (sign, digits) = (number < 0 ? "-" : "", mantissa.TrimStart('-').Replace(".", "", StringComparison.Ordinal));
        var exponent = int.Parse(power, CultureInfo.InvariantCulture);
        return sign + (exponent < 0 ? "0." + new string('0', -exponent - 1) + digits
            : digits.Length > exponent + 1 ? digits.Insert(exponent + 1, ".")
            : digits.PadRight(exponent + 1, '0'));
    }

    /// <summary>Drops the noise of floating point from a number that was worked out.</summary>
    public static double Tidy(double number) => WithDigits(number, "G12");

    /// <summary>Whether the number comes through the 15 digits that PostgreSQL keeps of a double on its way to a numeric.</summary>
    public static bool IsShort(double number) => WithDigits(number, "G15") == number;

    private static double WithDigits(double number, string format) =>
        double.Parse(number.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
