namespace RewriteService.Catalogs.Reading;

/// <summary>Where one pass over a source sends its warnings and its progress.</summary>
/// <param name="Warn">Takes a whole sentence. A build shows the same warning once, however many passes give it.</param>
internal sealed record ReadContext(
    Action<string> Warn, IProgress<BuildProgress>? Progress = null, CancellationToken Cancellation = default)
{
    public static ReadContext Silent { get; } = new(_ => { });

    /// <summary>What the progress bar calls the pass. The default is "Reading" and the source's name.</summary>
    public string? Stage { get; init; }

    public Unpacking Unpacking { get; init; } = new();
}
