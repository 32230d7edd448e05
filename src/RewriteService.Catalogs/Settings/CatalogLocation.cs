using System.Text.Json.Nodes;
using RewriteService.Catalogs.Files;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Settings;

internal delegate CatalogLocation LocationReader(SettingsObject catalog);

/// <summary>Where a catalog lives: the "catalog" of a table.json. It names secrets, and holds none.</summary>
internal abstract record CatalogLocation
{
    /// <summary>
    /// The catalog's rows, which stay the same from pass to pass, and the name that its table has by default.
    /// </summary>
    /// <param name="locate">Finds a file that the settings name.</param>
    public abstract (RowSource Rows, string Name) Open(
        TableSettings settings, Func<string, InputFile> locate, ReadContext context);

    public abstract JsonNode ToJson(Func<string, string> rewritePath);
}

internal sealed record FileLocation(string Path) : CatalogLocation
{
    public override (RowSource Rows, string Name) Open(
        TableSettings settings, Func<string, InputFile> locate, ReadContext context) =>
        (new FileSource(locate(Path), settings.Reading), locate(Path).Stem);

    public override JsonNode ToJson(Func<string, string> rewritePath) => rewritePath(Path);
}
