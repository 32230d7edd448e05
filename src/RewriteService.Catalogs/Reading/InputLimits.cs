namespace RewriteService.Catalogs.Reading;

/// <summary>
/// Far above what shops bring, and low enough that a broken file is refused before it fills the memory.
/// </summary>
internal static class InputLimits
{
    public const int MaxFieldLength = 4_000_000;
    public const int MaxRowLength = 32_000_000;
    public const int MaxColumns = 10_000;
    public const int MaxNesting = 64;
    public const int MaxTables = 2000;
    public const int MaxSettingsBytes = 16_000_000;

    /// <summary>Variants may take so many characters from their parents.</summary>
    public const int FreeCopies = 100_000_000;

    /// <summary>And so many more for each character that is read.</summary>
    public const int CopiesOfEach = 250;

    public static string FieldTooLong { get; } = $"a field longer than the limit of {MaxFieldLength:N0} characters";

    public static string TooManyColumns { get; } = $"there are more columns than the limit of {MaxColumns:N0}";

    public static string TooDeep { get; } = $"the nesting is deeper than the limit of {MaxNesting} levels";
}
