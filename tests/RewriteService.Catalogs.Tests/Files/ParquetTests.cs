using Parquet.Serialization;
using RewriteService.Catalogs.Tests.Support;
using RewriteService.Core;
using RewriteService.TestSupport;

namespace RewriteService.Catalogs.Tests.Files;

public class ParquetTests
{
    [Fact]
    public async Task Nulls_lists_structs_and_maps_stay_with_their_rows()
    {
        var built = Built.From(await FileOf(
            new Product
            {
                Brand = "Sony",
                Price = 1.125m,
                Tags = ["a", "b"],
                Box = new() { Width = 0.1f },
                Specs = new() { ["fit"] = "slim" }
            },
            new Product { Tags = [], Price = 5 },
            new Product
            {
                Brand = "LG",
                Tags = ["b"],
                Box = new() { Width = 3 },
                Specs = new() { ["cut"] = "low", ["fit"] = "wide" },
            }));
        Assert.Equal(["Brand", "Price", "Tags", "Box.Width", "Specs.fit", "Specs.cut"], built.Attributes);
        Assert.Equal(["Sony; 1.125; a+b; 0.1; slim; ", "; 5; ; ; ; ", "LG; ; b; 3; wide; low"], built.Items);
    }

    [Fact]
    public async Task A_list_of_structs_may_hold_the_variants()
    {
        var built = Built.From(await FileOf(
            new Family { Brand = "Sony", Variants = [new() { Price = 5, Tags = ["a", "b"] }, new() { Tags = ["c"] }] },
            new Family { Brand = "LG", Variants = [] },
            new Family { Brand = "LG", Variants = [new() { Price = 7 }] }));
        Assert.Equal(
            ["Sony; 5; a+b", "Sony; ; c", "LG; ; ", "LG; 7; "], built.Rows("Brand", "Variants.Price", "Variants.Tags"));
        Assert.Equal(3, built.Table.Products);
    }

    [Fact]
    public void A_decimal_in_version_2_pages_is_refused_with_the_way_out() => Assert.Contains(
        "version 1 data pages", Assert.Throws<InputException>(() => Built.Case("parquet-v2-decimal/items.parquet"))
            .Message);

    [Fact]
    public async Task A_folder_of_grouped_parts_is_one_catalog_with_its_partitions()
    {
        using var folder = new TemporaryFolder();
        folder.Write("cells/category=TV%20sets/part-0.parquet", await FileOf(new Group { Brand = "Sony", N = 700 }));
        folder.Write(
            "cells/category=radio/20240101_abc",
            await FileOf(new Group { Brand = "LG", N = 2 }, new Group { Brand = "Sony", N = 3 }));
        folder.Write("cells/_temporary/part-9.parquet", await FileOf(new Group { Brand = "Lost", N = 1 }));
        folder.Write("cells/_SUCCESS", "");
        var built =
            Built.From(CatalogSource.Open(folder.Write("t.json", """{ "catalog": "cells", "countColumn": "n" }""")));
        Assert.Equal(["Sony; TV sets", "LG; radio", "Sony; radio"], built.Items);
        Assert.Equal(("cells", 705), (built.Table.Name, built.Table.Items));
        Assert.Empty(built.Warnings);
    }

    [Fact]
    public void A_warning_names_the_part_that_it_is_about()
    {
        using var folder = new TemporaryFolder();
        folder.Write("part-0.csv", "brand,price\nA,5\nB,1.299\n");
        folder.Write("part-1.csv", "price,brand\n7,C\n");
        Built.From(CatalogSource.Open(folder.Path)).WarnsOnce("part-0.csv, line 3");
    }

    [Fact]
    public void Run_length_encoded_truth_values_are_left_out_rather_than_misread()
    {
        // Three rows of brand and sale, written by hyparquet with version 2 data pages.
        var built = Built.From(Convert.FromBase64String(
            "UEFSMRUGFSIVJlwVBhUAFQYVABUEFQAAAAMHDzgBAAAAQQEAAABCAQAAAEEVBhUQFRRcFQYVAhUGFQYVBBUAAAADBQYUAgAAAAMBFQQZ"
                + "PEgEcm9vdBUEABUMJQIYBWJyYW5kJQAAFQAlAhgEc2FsZQAWBhkcGSwmCBwVDBkVABkYBWJyYW5kFQIWBhZMFlAmCAAAJlgcFQAZFQYZ"
                + "GARzYWxlFQIWBhY6Fj4mWAAA"
            + "FoYBFgY2jgEAKAloeXBhcnF1ZXQZLBwAABwAAACAAAAAUEFSMQ=="));
        Assert.Equal(["A", "B", "A"], built.Items);
        built.WarnsOnce("'sale' was not read");
    }

    [Fact]
    public async Task An_unfinished_file_or_an_empty_folder_is_refused()
    {
        var file = await FileOf(new Group { Brand = "Sony" });
        Assert.Contains("as Parquet", Assert.Throws<InputException>(() => Built.From(file[..^20])).Message);
        using var folder = new TemporaryFolder();
        Assert.Contains(
            "no Parquet parts", Assert.Throws<InputException>(() => CatalogSource.Open(folder.Path).Build()).Message);
    }

    private static async Task<byte[]> FileOf<T>(params T[] rows)
    {
        var file = new MemoryStream();
        await ParquetSerializer.SerializeAsync(rows, file, new Parquet.ParquetOptions { RowGroupSize = 2 });
        return file.ToArray();
    }

    public sealed class Product
    {
        public string? Brand { get; set; }

        public decimal? Price { get; set; }

        public List<string>? Tags { get; set; }

        public Box? Box { get; set; }

        public Dictionary<string, string>? Specs { get; set; }
    }

    public sealed class Family
    {
        public string? Brand { get; set; }

        public List<Product>? Variants { get; set; }
    }

    public sealed class Box
    {
        public float Width { get; set; }
    }

    public sealed class Group
    {
        public string? Brand { get; set; }

        public long N { get; set; }
    }
}
