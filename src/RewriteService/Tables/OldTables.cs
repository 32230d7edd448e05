namespace RewriteService.Tables;

/// <summary>Frees the memory of tables that a reload or a fold has replaced.</summary>
internal static class OldTables
{
    /// <summary>Giving memory back stops every request for a moment, so less is kept for the next reload.</summary>
    private const long BytesWorthAPause = 128 * 1024 * 1024;

    /// <summary>Time for the requests on the old tables to end, and again for a background collection.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(1);

    /// <summary>They are in the oldest generation, which requests alone never make the runtime collect.</summary>
    public static async Task CollectAsync(CancellationToken stopping)
    {
        await Task.Delay(Settling, stopping);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: false);

        await Task.Delay(Settling, stopping);
        var unusedBytes = GC.GetGCMemoryInfo().TotalCommittedBytes - GC.GetTotalMemory(forceFullCollection: false);
        if (unusedBytes > BytesWorthAPause)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
