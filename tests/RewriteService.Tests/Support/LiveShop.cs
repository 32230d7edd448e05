using RewriteService.TestSupport;

namespace RewriteService.Tests.Support;

/// <summary>A small catalog in a folder, as the table "shop", and services that take writes to it.</summary>
public sealed class LiveShop : IDisposable
{
    public const string Key = "a-write-key";
    public const string Items = "/tables/shop/items";

    public const string Televisions = """
        sku,title,brand,price,size,ports,link
        A1,Bright panel,Kesk,$499.99,55 in,hdmi|usb,https://shop.example/1
        A2,Dark panel,Kesk,$299.00,43 in,hdmi,https://shop.example/2
        A3,Curved screen,Orava,"$1,099.00",65 in,hdmi|optical,https://shop.example/3
        A4,Kitchen screen,Orava,$149.50,32 in,usb,https://shop.example/4

        """;

    public const string TelevisionKeys = """
        "id": "sku", "words": ["title"],
        "attributes": { "brand": { "type": "categorical" }, "price": {}, "size": {}, "ports": { "separator": "|" } }
        """;

    /// <param name="keys">More keys of the table.json.</param>
    public LiveShop(string catalog = Televisions, string keys = TelevisionKeys, string file = "catalog.csv")
    {
        Catalog = Folder.Write($"shop/{file}", catalog);
        Folder.Write("shop/table.json", $$"""{ "table": "shop", "catalog": "{{file}}", {{keys}} }""");
        Path = Folder.PathOf("shop");
        Journal = Folder.PathOf("journal");
    }

    public TemporaryFolder Folder { get; } = new();

    public string Catalog { get; }

    public string Path { get; set; }

    public string Journal { get; set; }

    public Service Serve(params (string Name, string Value)[] settings) => Service.Serving(
        Path,
        [("Rewrite:WriteKeys:0", Key), ("Rewrite:Journal", Journal), ("Rewrite:ReloadSeconds", "0.02"), .. settings]);

    public Task<ServiceProcess> StartAsync(params string[] arguments) =>
        ServiceProcess.StartAsync([Path, $"--Rewrite:WriteKeys:0={Key}", $"--Rewrite:Journal={Journal}", .. arguments]);

    /// <summary>Puts a new catalog in place, as an export of the given time.</summary>
    public void Export(string catalog, DateTime? written = null)
    {
        var draft = Folder.Write("draft", catalog);
        File.SetLastWriteTimeUtc(draft, written ?? DateTime.UtcNow);
        File.Move(draft, Catalog, overwrite: true);
    }

    public void Dispose() => Folder.Dispose();
}
