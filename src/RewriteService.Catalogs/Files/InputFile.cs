using RewriteService.Core;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Files;

/// <summary>A file on disk or among embedded resources, and the way to the files that it names.</summary>
/// <param name="Path">As the user would write it, for messages too.</param>
/// <param name="OpenResource">Null for the disk.</param>
internal sealed record InputFile(string Path, Func<string, Stream?>? OpenResource = null)
{
    public bool IsFolder => OpenResource is null && Directory.Exists(Path);

    /// <summary>The paths on disk: its own, or those of the files in a folder.</summary>
    public IEnumerable<string> Parts => this switch
    {
        { OpenResource: not null } => [],
        { IsFolder: true } => Directory.EnumerateFiles(Path, "*.parquet", SearchOption.AllDirectories).Order(),
        _ => [Path],
    };

    /// <summary>The name without its folder and extensions: "products" for "data/products.csv.gz".</summary>
    public string Stem
    {
        get
        {
            var name = System.IO.Path.GetFileName(
                System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(Path)));
            name = name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;
            return System.IO.Path.GetFileNameWithoutExtension(name) is { Length: > 0 } stem ? stem : name;
        }
    }

    /// <summary>
    /// The bare name of a file in the current folder, where a new table.json is likely to go; else the full path.
    /// </summary>
    public string PathForTableJson =>
        OpenResource is not null ? System.IO.Path.GetFileName(Path)
        : System.IO.Path.IsPathRooted(Path) || System.IO.Path.GetDirectoryName(Path) is "" or "." ? Path
        : System.IO.Path.GetFullPath(Path);

    /// <summary>That of the file that a link leads to.</summary>
    public static DateTimeOffset LastWritten(string path)
    {
        var entry = new FileInfo(path);
        return (entry.LinkTarget is null ? entry : entry.ResolveLinkTarget(returnFinalTarget: true)!).LastWriteTimeUtc;
    }

    /// <summary>The file that a path inside this file leads to. A path written on Windows works everywhere.</summary>
    public InputFile Beside(string path)
    {
        var joined = System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path) ?? "", path.Replace('\\', '/'));
        return this with { Path = OpenResource is null ? joined : joined.Replace('\\', '/') };
    }

    /// <summary>Whether the name ends so, before any ".gz".</summary>
    public bool HasExtension(params string[] extensions) => extensions.Any(extension =>
        Path.EndsWith(extension, StringComparison.OrdinalIgnoreCase)
            || Path.EndsWith(extension + ".gz", StringComparison.OrdinalIgnoreCase));

    public bool StartsWith(ReadOnlySpan<byte> magic)
    {
        using var stream = Open();
        Span<byte> start = stackalloc byte[magic.Length];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)].SequenceEqual(magic);
    }

    /// <summary>A stream that can seek.</summary>
    public Stream Open()
    {
        try
        {
            var stream = OpenResource is null
                ? new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16)
                : OpenResource(Path) ?? throw new FileNotFoundException();
            return stream.CanSeek ? stream : Buffered(stream);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{Path} does not exist.{Suggestion()}", fault);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot read '{Path}': {fault.Message}", fault);
        }
    }

    private MemoryStream Buffered(Stream stream)
    {
        using (stream)
        {
            if (OpenResource is null)
            {
                throw new InputException($"{Path} is a pipe, and a catalog is read more than once. Save it to a "
                    + "file first.");
            }

            var copy = new MemoryStream();
            stream.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    private string Suggestion()
    {
        var folder = new DirectoryInfo(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path)) ?? ".");
        return OpenResource is null && folder.Exists
            ? Names.DidYouMean(
                System.IO.Path.GetFileName(Path),
                folder.EnumerateFiles("*", new EnumerationOptions()).Select(file => file.Name))
            : "";
    }
}
