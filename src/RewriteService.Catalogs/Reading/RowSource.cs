namespace RewriteService.Catalogs.Reading;

/// <summary>A file, folder, query or index that can be read as rows, any number of times and from several threads at once.</summary>
internal abstract class RowSource
{
    /// <summary>What messages call the source. It holds no secret.</summary>
    public abstract string Name { get; }

    public abstract RowReader Open(ReadContext context);
}
