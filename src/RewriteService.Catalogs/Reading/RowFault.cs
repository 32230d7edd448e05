namespace RewriteService.Catalogs.Reading;

/// <summary>A fault found by code that does not know which source it is in. <see cref="RowReader"/> adds the place.</summary>
internal sealed class RowFault(string message, long? line = null) : Exception(message)
{
    /// <summary>Null stands for the line of the current row.</summary>
    public long? Line { get; } = line;
}
