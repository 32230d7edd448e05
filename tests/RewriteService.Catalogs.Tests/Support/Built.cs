using System.Text;
using RewriteService.Core;
using RewriteService.Core.Distances;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Tests.Support;

/// <summary>A catalog built from files in memory, with short ways to say what came of it.</summary>
internal sealed record Built(CatalogSource Source, IReadOnlyList<Table> Tables, IReadOnlyList<string> Warnings)
{
    public Table Table => Assert.Single(Tables);

    public string[] Attributes => [.. Table.Attributes.Select(attribute => attribute.Name)];

    /// <summary>Each item as its attributes' values, such as "Sony; 46; red+blue". A missing field is empty.</summary>
    public string[] Items => ItemsOf(Table.Name);

    public TableAttribute this[string name] =>
        Table.FindAttribute(name) ?? throw new KeyNotFoundException(string.Join(", ", Attributes));

    public static Built From(CatalogSource source)
    {
        var build = source.Build();
        return new Built(source, build.Tables, build.Warnings);
    }

    /// <param name="settings">Keys for a table.json, without its braces or "catalog", and with ' for ".</param>
    public static Built From(string content, string? settings = null, string name = "shop.csv") =>
        From(Encoding.UTF8.GetBytes(content), settings, name);

    public static Built From(byte[] content, string? settings = null, string name = "shop.csv") => settings is null
        ? From(CatalogSource.Open(name, _ => new MemoryStream(content)))
        : FromTableJson(
            Encoding.UTF8.GetBytes($"{{ 'catalog': '{name}', {settings} }}".Replace('\'', '"')), content, name);

    public static Built FromTableJson(byte[] tableJson, byte[] content, string name = "shop.csv") =>
        From(CatalogSource.Open(
            "settings.json",
            path => path == "settings.json" ? new MemoryStream(tableJson)
                    : path == name ? new MemoryStream(content) : null));

    /// <summary>One of the invented files under Cases.</summary>
    public static Built Case(string path, string? settings = null) =>
        From(
            File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Cases", path)), settings, Path.GetFileName(path));

    /// <param name="catalog">The keys of the "catalog" object, with ' for " and ` for '.</param>
    public static Built FromServer(string catalog, string settings = "") =>
        FromTableJson(Encoding.UTF8.GetBytes($"{{ 'catalog': {{ {catalog} }}, {settings} }}".Replace('\'', '"')
            .Replace('`', '\'')), []);

    /// <summary>A catalog of one column under test, beside one that is always an attribute.</summary>
    public static Built Column(string name, IEnumerable<string> fields, string? settings = null) =>
        From($"brand,\"{name}\"\n"
            + string.Concat(fields.Select(field => $"Acme,\"{field.Replace("\"", "\"\"")}\"\n")), settings);

    public static string Refusal(string content, string? settings = null, string name = "shop.csv") =>
        Assert.ThrowsAny<InputException>(() => From(content, settings, name)).Message;

    public string[] ItemsOf(string table) =>
        [.. Source.ReadItems(table)
            .Select(item => string.Join("; ", item.Values.Select(values => string.Join('+', values))))];

    /// <summary>The values of one attribute, item by item.</summary>
    public string[] Values(string name) => Rows(name);

    /// <summary>Some attributes' values, item by item. Dates and places are as an answer shows them.</summary>
    public string[] Rows(params string[] names) =>
        Array.ConvertAll(Read(), item => string.Join("; ", names.Select(name => Shown(item, this[name]))));

    public CatalogItem[] Read() => [.. Source.ReadItems(Table.Name)];

    /// <summary>The same catalog, built from the table.json that it prints.</summary>
    public Built FromInit(string content, string name = "shop.csv") =>
        FromTableJson(Encoding.UTF8.GetBytes(Source.ToTableJson()), Encoding.UTF8.GetBytes(content), name);

    /// <summary>How many items a request for one value finds as it is.</summary>
    public int? CountOf(string name, string value)
    {
        RewriteRequest request = new() { Query = [new(name, Condition.Is(value))] };
        return Rewriter.Rewrite(new TableSet(Tables).Resolve(request)).OriginalCount;
    }

    public string ReasonFor(string column) =>
        Assert.Single(Table.Definition.Ignored, ignored => ignored.Column == column).Reason;

    public void WarnsOnce(params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, Assert.Single(Warnings)));

    private static string Shown(CatalogItem item, TableAttribute attribute) => string.Join(
        '+',
        item.Values[attribute.Index].Select(value =>
            value.Kind == ScalarKind.Text ? value : attribute.Kind.Show(attribute, value)));
}
