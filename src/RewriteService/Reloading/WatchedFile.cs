using RewriteService.Core;
using RewriteService.Tables;

namespace RewriteService.Reloading;

/// <summary>
/// One snapshot file over time. A file that is being copied or swapped is truncated or absent for a moment, so it
/// counts as refused or gone only once that has lasted.
/// </summary>
internal class WatchedFile(string path)
{
    protected const int SameLooksToBelieve = 2;

    /// <summary>A file that keeps changing may be a slow copy, so it has longer to come good.</summary>
    private const int BadLooksToBelieve = 10;

    /// <summary>A read can fail for reasons that pass and leave no mark on the file.</summary>
    private const int LooksBetweenRetries = 30;

    private FileStamp? _stamp;
    private int _sameLooks;
    private int _badLooks;

    public string Path => path;

    public string Name => System.IO.Path.GetFileName(path);

    /// <summary>The last good tables.</summary>
    public LoadedTable[] Serving { get; protected set; } = [];

    /// <summary>Tables that have been read, and wait to be accepted.</summary>
    public LoadedTable[]? Offered { get; private set; }

    /// <summary>Why what the file now holds is not being served.</summary>
    public string? Fault { get; private set; }

    /// <summary>The fault that was last believed. It stands until the file is good again.</summary>
    public ReloadError? Error { get; private set; }

    public bool IsGone => _stamp is null && _sameLooks >= SameLooksToBelieve;

    public void Look(CancellationToken cancellation = default)
    {
        var stamp = Stamp();
        _sameLooks = stamp == _stamp ? _sameLooks + 1 : 1;
        _stamp = stamp;
        var isRetryDue = Fault is not null && Offered is null
            && (_sameLooks == SameLooksToBelieve || _sameLooks % LooksBetweenRetries == 0);
        if (stamp is null || IsDue(stamp, _sameLooks) || isRetryDue)
        {
            Read(cancellation);
        }
    }

    public void Accept()
    {
        Serving = Offered ?? Serving;
        Offered = null;
        Fault = null;
        Error = null;
        _badLooks = 0;
    }

    /// <summary>The offer stands, and may be accepted once its cause has gone.</summary>
    public void Refuse(string reason) => Fault = reason;

    /// <summary>Ends a look. A fault that has just proved to last becomes the <see cref="Error"/>.</summary>
    /// <returns>Whether one did.</returns>
    public bool ConfirmFault()
    {
        if (Fault is null)
        {
            return false;
        }

        _badLooks++;
        var neverSettles = Error is null && _badLooks == BadLooksToBelieve;
        if (_sameLooks != SameLooksToBelieve && !neverSettles)
        {
            return false;
        }

        Error = new ReloadError($"{Name}: {Fault}", Error?.Since ?? DateTimeOffset.UtcNow);
        return true;
    }

    /// <summary>Null if there is no such file.</summary>
    protected virtual FileStamp? Stamp() => FileStamp.Of(path);

    /// <summary>A snapshot shows by itself whether it is whole, so it is read at once.</summary>
    protected virtual bool IsDue(FileStamp stamp, int sameLooks) => sameLooks == 1;

    protected virtual LoadedTable[] Load(CancellationToken cancellation) => TableLoader.LoadSnapshot(path);

    /// <summary>Callers of /tables see a fault, and the server's folders are no business of theirs.</summary>
    protected virtual string Describe(Exception fault)
    {
        var cause = fault is InputException { InnerException: { } inner } ? inner : fault;
        return cause.Message.Replace(path, Name, StringComparison.Ordinal);
    }

    private void Read(CancellationToken cancellation)
    {
        Offered = null;
        Fault = _stamp == FileStamp.Empty ? "the snapshot is truncated to nothing, or is not a regular file." : null;
        if (_stamp is null || Fault is not null)
        {
            return;
        }

        try
        {
            Offered = Load(cancellation);
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            // Whatever went wrong, a lack of memory included, the tables in service are still good.
            Fault = Describe(fault);
        }
    }
}
