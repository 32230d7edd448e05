using RewriteService.Catalogs.Settings;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Databases;

/// <summary>The servers that a table.json can name as its catalog.</summary>
internal static class Servers
{
    public static Dictionary<string, LocationReader> ByType { get; } = new(Names.Comparer)
    {
        ["postgresql"] = PostgresLocation.Read,
        ["elasticsearch"] = catalog => IndexLocation.Read(catalog, isOpenSearch: false),
        ["opensearch"] = catalog => IndexLocation.Read(catalog, isOpenSearch: true),
    };
}
