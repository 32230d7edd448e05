using System.IO.Hashing;

namespace RewriteService.Reloading;

/// <summary>
/// Tells cheaply whether a file has changed. It is taken from the open file, so it sees through symbolic links, and it
/// covers the header with its checksum, so it sees a copy that keeps the old size and time.
/// </summary>
internal sealed record FileStamp(long Length, DateTime Written, ulong Head)
{
    private const int HeadBytes = 64;

    private static readonly FileStamp Unreadable = new(-1, default, 0);

    /// <summary>Pipes, sockets and devices have no length either. Opening one of those can block for ever.</summary>
    public static FileStamp Empty { get; } = new(0, default, 0);

    /// <summary>One that changes when any of the files does, or comes or goes.</summary>
    public static FileStamp OfAll(IEnumerable<string> paths) =>
        new(1, default, paths.Aggregate(0UL, (all, path) => (31 * all) + (uint)HashCode.Combine(path, Of(path))));

    /// <summary>Null if there is no such file.</summary>
    public static FileStamp? Of(string path)
    {
        try
        {
            var entry = new FileInfo(path);
            var target = entry.LinkTarget is null ? entry : entry.ResolveLinkTarget(returnFinalTarget: true);
            if (target is FileInfo { Exists: true, Length: 0 })
            {
                return Empty;
            }

            using var file =
                File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            Span<byte> head = stackalloc byte[HeadBytes];
            var read = RandomAccess.Read(file, head, fileOffset: 0);
            return new(
                RandomAccess.GetLength(file), File.GetLastWriteTimeUtc(file), XxHash3.HashToUInt64(head[..read]));
        }
        catch (FileNotFoundException)
        {
            return null;
        }
        catch (Exception)
        {
            // Loading it will name the cause.
            return Unreadable;
        }
    }
}
