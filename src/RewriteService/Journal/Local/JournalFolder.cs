using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace RewriteService.Journal.Local;

/// <summary>The folder of a local journal, held against other processes.</summary>
internal sealed class JournalFolder : IDisposable
{
    /// <summary>A service that is restarted may find the one before it still closing the journal.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly string _path;
    private readonly SafeFileHandle _lock;

    /// <exception cref="IOException">Another process holds it, or it cannot be written.</exception>
    public JournalFolder(string path)
    {
        _path = Directory.CreateDirectory(path).FullName;
        _lock = Hold(Path.Combine(_path, "lock"));
        Flush(Path.GetDirectoryName(_path) ?? _path);
        File.Delete(Draft);
    }

    public string Journal => Path.Combine(_path, "changes.journal");

    /// <summary>The next journal, while it is being written.</summary>
    public string Draft => Journal + ".new";

    /// <summary>Makes the draft the journal. A crash leaves the one or the other, whole.</summary>
    public void Promote()
    {
        File.Move(Draft, Journal, overwrite: true);
        Flush(_path);
    }

    public void Dispose() => _lock.Dispose();

    private static SafeFileHandle Hold(string path)
    {
        for (var clock = Stopwatch.StartNew(); ; Thread.Sleep(50))
        {
            try
            {
                return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (clock.Elapsed < Patience)
            {
                // Try again.
            }
        }
    }

    /// <summary>A new name is durable only once its folder is flushed, and .NET does not open folders.</summary>
    private static void Flush(string folder)
    {
        if (!OperatingSystem.IsWindows() && OpenForReading(Encoding.UTF8.GetBytes(folder + '\0')) is >= 0 and var file)
        {
            using var handle = new SafeFileHandle(file, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int OpenForReading(byte[] path, int flags = 0);
}
