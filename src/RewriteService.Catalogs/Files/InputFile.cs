using RewriteService.Core;

namespace RewriteService.Catalogs.Files;

/// <summary>A file on disk or among embedded resources, and the way to the files that it names.</summary>
/// <param name="Path">As the user would write it, for messages too.</param>
/// <param name="OpenResource">Null for the disk.</param>
internal sealed record InputFile(string Path, Func<string, Stream?>? OpenResource = null)
{
    public bool IsFolder => OpenResource is null && Directory.Exists(Path);

    /// <summary>The name without its folder and extensions: "products" for "data/products.csv.gz".</summary>
    public string Stem
    {
        get
        {
            var name = System.IO.Path.GetFileName(System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(Path)));
            name = name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;
            return System.IO.Path.GetFileNameWithoutExtension(name) is { Length: > 0 } stem ? stem : name;
        }
    }

    /// <summary>The file that a path inside this file leads to. A path written on Windows works everywhere.</summary>
    public InputFile Beside(string path)
    {
        var joined = System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path) ?? "", path.Replace('\\', '/'));
        return this with { Path = OpenResource is null ? joined : joined.Replace('\\', '/') };
    }

    public Stream Open()
    {
        try
        {
            return OpenResource is null
                ? new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16)
                : OpenResource(Path) ?? throw new FileNotFoundException();
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{Path} does not exist.", fault);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot read '{Path}': {fault.Message}", fault);
        }
    }
}
