using System.Globalization;
using System.Text.RegularExpressions;

namespace RewriteService.Core.Values;

/// <summary>
/// Reads degrees and points as people and programs write them. Whether they are on the Earth is not checked.
/// </summary>
internal static partial class CoordinateText
{
    private const int MaxLength = 120;

    /// <summary>Reads 59.91, 59,91, 10.75° W and 59°54'36"N. None has thousands, so either mark is decimal.</summary>
    public static double? Degrees(ReadOnlySpan<char> text)
    {
        text = Names.Narrow(text);
        var sign = text is [.., 'S' or 'W'] ? -1 : 1;
        text = text.TrimEnd("NSEW° ");
        text = text.ContainsAny(',', '−') ? text.ToString().Replace(',', '.').Replace('−', '-') : text;
        return sign * (Number(text) ?? (text.Contains('°') ? WithMinutes(text.ToString()) : null));
    }

    /// <summary>Reads "60.1, 10.2", with or without brackets; "60.1° N, 10.2° E"; and well-known text.</summary>
    /// <param name="lonFirst">The order of two numbers that do not say which is which.</param>
    public static GeoPoint? Point(ReadOnlySpan<char> text, bool lonFirst = false)
    {
        text = Names.Narrow(text).Trim().Trim("()[] ");
        if (text.Length > MaxLength)
        {
            return null;
        }

        if (text is [.., 'E' or 'W'] && text.IndexOfAny('N', 'S') + 1 is > 0 and var end)
        {
            return PointAt(Degrees(text[..end]), Degrees(text[end..].TrimStart(",; ")));
        }

        if (text is ['P' or 'p' or 'S' or 's', ..])
        {
            var known = WellKnown().Match(text.ToString()).Groups;
            return PointAt(Number(known["lat"].ValueSpan), Number(known["lon"].ValueSpan));
        }

        var cut = Math.Max(0, text.IndexOfAny(",; "));
        var first = Number(text[..cut]);
        var second = Number(text[cut..].TrimStart(",; "));
        return lonFirst ? PointAt(second, first) : PointAt(first, second);
    }

    private static GeoPoint? PointAt(double? lat, double? lon) =>
        lat is null || lon is null ? null : new GeoPoint(lat.Value, lon.Value);

    private static double? Number(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static double? WithMinutes(string text)
    {
        var parts = Sexagesimal().Match(text).Groups;
        var minutes = Number(parts["minutes"].ValueSpan) + (Number(parts["seconds"].ValueSpan) ?? 0) / 60;
        return (text is ['-', ..] ? -1 : 1) * (Number(parts["degrees"].ValueSpan) + minutes / 60);
    }

    [GeneratedRegex(
        """^-?(?<degrees>[0-9]{1,3})° ?(?<minutes>[0-5]?[0-9](\.[0-9]+)?)['′’] ?((?<seconds>[0-9.]+)(["″”]|''))?$""",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Sexagesimal();

    /// <summary>The longitude is first, and a height may follow.</summary>
    [GeneratedRegex(
        @"^(SRID=4326;)?POINT ?Z? ?\( ?(?<lon>[^ ,]+)[ ,]+(?<lat>[^ ]+)( [^ ]+)?$",
        RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WellKnown();
}
