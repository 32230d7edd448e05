using RewriteService.Core;
using RewriteService.Tables;

namespace RewriteService.Reloading;

/// <summary>
/// One snapshot file over time. Bad news counts only when two looks in a row agree on it, because a file that is being copied or
/// swapped is truncated or absent for a moment.
/// </summary>
internal sealed class WatchedFile(string path)
{
    private const int LooksToBelieve = 2;

    /// <summary>A read can fail for reasons that pass and leave no mark on the file.</summary>
    private const int LooksBetweenRetries = 30;

    private FileStamp? _stamp;
    private int _sameLooks;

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

    public bool IsGone => _stamp is null && _sameLooks >= LooksToBelieve;

    public void Look()
    {
        var stamp = FileStamp.Of(path);
        (_stamp, _sameLooks) = (stamp, stamp == _stamp ? _sameLooks + 1 : 1);
        var isRetryDue = Fault is not null && Offered is null && (_sameLooks == LooksToBelieve || _sameLooks % LooksBetweenRetries == 0);
        if (stamp is null)
        {
            (Offered, Fault) = (null, null);
        }
        else if (_sameLooks == 1 || isRetryDue)
        {
            Read();
        }
    }

    public void Accept() => (Serving, Offered, Fault, Error) = (Offered ?? Serving, null, null, null);

    /// <summary>The offer stands, and may be accepted once its cause has gone.</summary>
    public void Refuse(string reason) => Fault = reason;

    /// <summary>Makes the fault the file's <see cref="Error"/> if it has just proved to last, and says whether it did.</summary>
    public bool ConfirmFault()
    {
        if (Fault is null || _sameLooks != LooksToBelieve)
        {
            return false;
        }

        Error = new ReloadError($"{Name}: {Fault}", Error?.Since ?? DateTimeOffset.UtcNow);
        return true;
    }

    private void Read()
    {
        try
        {
            (Offered, Fault) = (TableLoader.LoadSnapshot(path), null);
        }
        catch (Exception fault)
        {
            // Whatever went wrong, a lack of memory included, the tables in service are still good.
            var cause = fault is InputException { InnerException: { } inner } ? inner : fault;

            // Callers of /tables see this, and the server's folders are no business of theirs.
            (Offered, Fault) = (null, cause.Message.Replace(path, Name, StringComparison.Ordinal));
        }
    }
}
