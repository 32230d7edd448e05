namespace RewriteService.Catalogs.Reading;

/// <summary>The user's own text, made fit for one line of a message.</summary>
internal static class Excerpt
{
    private const int MaxLength = 60;
    private const int MaxListed = 30;

    public static string Of(ReadOnlySpan<char> text)
    {
        var cut = text.Length <= MaxLength ? text.Length : char.IsHighSurrogate(text[MaxLength - 1]) ? MaxLength - 1 : MaxLength;
        var shown = string.Concat(text[..cut].ToString().Select(character => char.IsControl(character) ? ' ' : character));
        return cut < text.Length ? $"'{shown}…'" : $"'{shown}'";
    }

    public static string Of(Row row) => Of(string.Join(", ", row.FilledColumns().Take(MaxListed).Select(column => row[column].ToString())));

    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MaxListed).Select(name => Of(name))) + (names.Count > MaxListed ? ", …" : "");

    /// <summary>"1 row", "2 rows".</summary>
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";
}
