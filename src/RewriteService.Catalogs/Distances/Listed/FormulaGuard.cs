using System.Text.RegularExpressions;

namespace RewriteService.Catalogs.Distances.Listed;

/// <summary>
/// Keeps a spreadsheet from running a catalog's text, with an apostrophe before whatever could start a formula. That
/// includes the text after a semicolon, a tab or a line break, where a spreadsheet set to another delimiter starts a
/// field. Text that has apostrophes there already gets one more, so that removing one always gives the original.
/// </summary>
internal static partial class FormulaGuard
{
    private const string FieldStart = @"(?<=^|[;\t\r\n])";
    private const string Formula = """(?=['" ]*[-=+@＝＋－＠])""";

    public static string Add(string text) => Unguarded().Replace(text, "'");

    public static string Remove(string text) => text.Contains('\'') ? Guard().Replace(text, "") : text;

    [GeneratedRegex(FieldStart + Formula)]
    private static partial Regex Unguarded();

    [GeneratedRegex(FieldStart + "'" + Formula)]
    private static partial Regex Guard();
}
