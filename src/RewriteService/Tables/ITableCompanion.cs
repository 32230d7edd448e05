using RewriteService.Core;

namespace RewriteService.Tables;

/// <summary>Keeps something for each table, such as its changes or its index, and so takes part in a reload.</summary>
internal interface ITableCompanion
{
    /// <summary>Called before the tables are served, and again if they had to wait.</summary>
    /// <exception cref="InputException">They cannot be served for now.</exception>
    void Prepare(IReadOnlyList<LoadedTable> offered, CancellationToken cancellation);

    /// <summary>No other table is served, or waits to be.</summary>
    void KeepOnly(IReadOnlySet<LoadedTable> kept);
}
