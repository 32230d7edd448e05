namespace RewriteService.Tables;

/// <summary>Frees the memory of tables that a reload or a fold has replaced.</summary>
internal static class OldTables
{
    public const long BytesKeptAfterReload = 128 * 1024 * 1024;
    public const long BytesKeptAfterWrites = 32 * 1024 * 1024;

    /// <summary>Time for the requests on the old tables to end, and again for a background collection.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(1);

    /// <summary>They are in the oldest generation, which requests alone never make the runtime collect.</summary>
    public static async Task CollectAsync(CancellationToken stopping)
    {
        await Task.Delay(Settling, stopping);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: false);
    }

    /// <summary>Giving memory back to the system stops every request for a moment, so a little is kept.</summary>
    public static async Task GiveBackAsync(long bytesKept, CancellationToken stopping)
    {
        await CollectAsync(stopping);
        await Task.Delay(Settling, stopping);
        if (GC.GetGCMemoryInfo().TotalCommittedBytes - GC.GetTotalMemory(forceFullCollection: false) > bytesKept)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
