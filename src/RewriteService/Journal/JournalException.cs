namespace RewriteService.Journal;

internal enum JournalFault
{
    Unavailable,
    Full,
    TooLarge,
}

/// <param name="message">For the caller, so it names no folder or address.</param>
internal sealed class JournalException(JournalFault fault, string message, Exception? cause = null)
    : Exception(message, cause)
{
    public JournalFault Fault { get; } = fault;
}
