using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Trails;

/// <summary>
/// What logs write where they have nothing. Taken at its word, "null" would be one long visit by everybody.
/// </summary>
internal static class Blank
{
    private static readonly MissingMarkers InLogs = new(["NA", "NaT", "none", "(not set)"]);

    /// <summary>The field's text, or nothing if that is such a word.</summary>
    public static ReadOnlySpan<char> OrText(Field field) =>
        MissingMarkers.Usual.Contains(field.Text) || InLogs.Contains(field.Text) ? [] : field.Text;
}
