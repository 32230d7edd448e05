using RewriteService.Catalogs;

namespace RewriteService.Tables;

/// <summary>The sample catalogs, embedded so that they serve from any folder.</summary>
internal static class Samples
{
    private const string Prefix = "samples/";

    // A build on Windows puts backslashes in the names.
    private static readonly Dictionary<string, string> Resources = typeof(Samples).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToDictionary(name => name[Prefix.Length..].Replace('\\', '/'));

    public static IReadOnlyList<LoadedTable> Load() =>
    [
        .. Resources.Keys
            .Where(name => name.EndsWith("/table.json", StringComparison.Ordinal))
            .AsParallel()
            .AsOrdered()
            .SelectMany(name => TableLoader.Build(CatalogSource.Open(name, Open), warn: _ => { })),
    ];

    private static Stream? Open(string path) =>
        Resources.TryGetValue(path, out var name) ? typeof(Samples).Assembly.GetManifestResourceStream(name) : null;
}
