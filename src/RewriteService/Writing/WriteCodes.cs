namespace RewriteService.Writing;

/// <summary>The stable codes of the errors that only writes give.</summary>
internal static class WriteCodes
{
    public const string Forbidden = "forbidden";
    public const string UnknownItem = "unknown_item";
    public const string TooManyWrites = "too_many_writes";
    public const string JournalUnavailable = "journal_unavailable";
    public const string JournalFull = "journal_full";
}
