using RewriteService.Core;
using RewriteService.Tables;

namespace RewriteService.Reloading;

/// <summary>
/// One snapshot file over time. A file that is being copied or swapped is truncated or absent for a moment, so it
/// counts as refused or gone only once that has lasted.
/// </summary>
internal sealed class WatchedFile(string path)
{
    private const int SameLooksToBelieve = 2;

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
    public LoadedTable[] Serving { get; private set; } = [];

    /// <summary>Tables that have been read, and wait to be accepted.</summary>
    public LoadedTable[]? Offered { get; private set; }

    /// <summary>Why what the file now holds is not being served.</summary>
    public string? Fault { get; private set; }

    /// <summary>The fault that was last believed. It stands until the file is good again.</summary>
    public ReloadError? Error { get; private set; }

    public bool IsGone => _stamp is null && _sameLooks >= SameLooksToBelieve;

    private bool IsRetryDue => Fault is not null && Offered is null
        && (_sameLooks == SameLooksToBelieve || _sameLooks % LooksBetweenRetries == 0);

    public void Look()
    {
        var stamp = FileStamp.Of(path);
        _sameLooks = stamp == _stamp ? _sameLooks + 1 : 1;
        _stamp = stamp;
        if (stamp is null || _sameLooks == 1 || IsRetryDue)
        {
            Read();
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

    private void Read()
    {
        Offered = null;
        Fault = _stamp == FileStamp.Empty ? "the snapshot is truncated to nothing, or is not a regular file." : null;
        if (_stamp is null || Fault is not null)
        {
            return;
        }

        try
        {
            Offered = TableLoader.LoadSnapshot(path);
        }
        catch (Exception fault)
        {
            // Whatever went wrong, a lack of memory included, the tables in service are still good.
            var cause = fault is InputException { InnerException: { } inner } ? inner : fault;

            // Callers of /tables see this, and the server's folders are no business of theirs.
            Fault = cause.Message.Replace(path, Name, StringComparison.Ordinal);
        }
    }
}
