using System.Text;
using RewriteService.Catalogs.Tests.Support;
using RewriteService.Core;
using RewriteService.TestSupport;

namespace RewriteService.Catalogs.Tests.Items;

public class CatalogSourceTests
{
    private const string Mixed =
        "sku,kind,brand,size,price\n1,TV,Sony,\"46\"\"\",900\n2,Shirt,,M,20\n3,tv,LG,55in,800\n4,Shirt,,L,25\n";

    [Theory]
    [InlineData("'splitBy': 'kind'")]
    [InlineData("'splitBy': 'kind', 'attributes': { 'brand': {}, 'size': {}, 'price': {} }")]
    public void Each_table_of_a_split_catalog_has_its_own_attributes(string settings)
    {
        var built = Built.From(Mixed, settings);
        Assert.Equal(["Shirt", "TV"], built.Tables.Select(table => table.Name));
        Assert.Equal(["M; 20", "L; 25"], built.ItemsOf("shirt"));
        Assert.Equal(["Sony; 46; 900", "LG; 55; 800"], built.ItemsOf("TV"));
    }

    [Fact]
    public void One_table_can_have_settings_of_its_own()
    {
        var built = Built.From(Mixed, "'splitBy': 'kind', 'tables': { 'tv': { 'names': ['telly'], 'attributes': { "
            + "'price': {} } } }");
        Assert.Equal(["telly"], built.Tables[1].Definition.Names);
        Assert.Equal(["900", "800"], built.ItemsOf("TV"));
    }

    [Fact]
    public void A_long_split_catalog_gives_the_tables_of_its_parts_and_keeps_its_line_numbers()
    {
        const string Header = "kind,brand,price\n";
        var random = new Random(1);
        var rows = Enumerable.Range(0, 20_000)
            .Select(n => $"k{n % 2},b{random.Next(9)},{(n == 12_345 ? "ask" : random.Next(99))}\n")
            .ToList();
        var split = Built.From(Header + string.Concat(rows), "'splitBy': 'kind'");
        split.WarnsOnce("line 12347, column 'price'");
        foreach (var table in split.Tables)
        {
            var own = string.Concat(rows.Where(row => row.StartsWith(table.Name, StringComparison.Ordinal)));
            Assert.Equal(Figures.Of(Built.From(Header + own, "'splitBy': 'kind'").Table), Figures.Of(table));
        }
    }

    [Fact]
    public void An_item_with_no_category_is_not_lost()
    {
        var built = Built.From(Mixed + "5,,Acme,,3\n", "'splitBy': 'kind'");
        Assert.Equal(["Acme; 3"], built.ItemsOf("other"));
        built.WarnsOnce("line 6", "'other'");
        Assert.Contains("Did you mean 'kind'?", Built.Refusal(Mixed, "'splitBy': 'kinds'"));
    }

    [Fact]
    public void Grouped_rows_give_the_same_statistics_as_their_items()
    {
        const string Attributes = "'attributes': { 'brand': {}, 'price': {} }";
        var grouped =
            Built.From("brand,price,n\nA,5,\"1,000\"\nB,6,2.0\nC,7,0\n", $"'countColumn': 'n', {Attributes}").Table;
        var plain = Built.From("brand,price,n\n" + string.Concat(Enumerable.Repeat("A,5,\n", 1000))
            + "B,6,\nB,6,\n", Attributes).Table;
        Assert.Equal(1002, grouped.Items);
        Assert.Equal(Figures.Of(plain), Figures.Of(grouped));
    }

    [Theory]
    [InlineData("")]
    [InlineData("-1")]
    [InlineData("1.5")]
    [InlineData("9999999999")]
    public void A_count_must_be_a_whole_number(string count) =>
        Assert.Contains("line 3, column 'n'", Built.Refusal($"brand,n\nA,1\nB,{count}\n", "'countColumn': 'n'"));

    [Fact]
    public void Items_keep_their_id_and_other_fields_for_any_number_of_readers()
    {
        var built = Built.From("sku,title,brand\n007,Red hat,Acme\n008,,Bolt\n");
        Parallel.For(0, 4, _ =>
        {
            var items = built.Source.ReadItems("SHOP").ToList();
            Assert.Equal(["007", "008"], items.Select(item => item.Id));
            Assert.Equal([new("sku", "007"), new("title", "Red hat")], items[0].OtherFields);
        });
    }

    [Fact]
    public void A_file_that_changes_between_the_passes_is_refused()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("shop.csv", Mixed);
        var progress = new OnReport(report =>
        {
            if (report.Stage.StartsWith("Reading", StringComparison.Ordinal))
            {
                File.Move(folder.Write("next.csv", Mixed + "5,TV,LG,32in,300\n"), path, overwrite: true);
            }
        });
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows does not replace a file that is open.");
        Assert.Contains(
            "changed while", Assert.Throws<InputException>(() => CatalogSource.Open(path).Build(progress)).Message);
    }

    [Fact]
    public void A_build_reports_its_progress_and_can_be_cancelled()
    {
        var source = CatalogSource.Open("shop.csv", _ => new MemoryStream(Encoding.UTF8.GetBytes(Mixed)));
        List<BuildProgress> reports = [];
        source.Build(new OnReport(reports.Add));
        Assert.Contains(new BuildProgress("Reading shop.csv", Mixed.Length, Mixed.Length), reports);
        Assert.ThrowsAny<OperationCanceledException>(() => source.Build(null, new CancellationToken(canceled: true)));
    }

    [Theory]
    [InlineData("shop.csv", Mixed)]
    [InlineData(
        "shop.json",
        """[{"a":{"b":[1,2.5]},"brand":"x\u00e9","specs":[{"name":"Fit","value":"S"}]},{"brand":null,"ok":true}]""")]
    [InlineData("shop.xml", "<?xml version='1.0' encoding='utf-8'?><a><b c='1'><brand>x</brand></b><b><price>2 "
        + "EUR</price></b></a>")]
    [InlineData("shop.csv", "Handle,Title,Option1 Name,Option1 Value,Variant "
        + "Price,Tags\na,A,Size,S,\"1,5\",\"x,y\"\na,,,M,2,\n")]
    [InlineData("shop.json",
        """{"a":[{"options":["Fit"],"variants":[{"option1":"S","price":1}]}],"b":[{"options":[],"variants":[]}]}""")]
    [InlineData("shop.csv",
        "sku;configurable_variations;specs\na;sku=b|sku=c;{'fit':'S'}\nb;;[{'name':'x','value':'1 1/2'}]\n")]
    [InlineData("shop.csv", "name,slug,facets,optionGroups,optionValues\nA,a,brand:x|y:z,RAM|size,8GB|S\n,,,,4GB|M\n")]
    [InlineData("table.json",
        """
        {"catalog":"c.csv","splitBy":"kind",
         "attributes":{"size":{"unit":"in","aliases":{}},"brand":{"order":["a","b"]}}}
        """)]
    public void Mangled_input_builds_or_is_refused_but_never_crashes(string name, string content)
    {
        var symbols = "\"',;\n\r{}[]<>\\/:=-.0\0\t(|"u8.ToArray().Concat<byte>([0xFF, 0xC3, 0x80]).ToArray();
        for (var seed = 0; seed < 300; seed++)
        {
            var (random, bytes) = (new Random(seed), Encoding.UTF8.GetBytes(content).ToList());
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(bytes.Count);
                bytes.RemoveRange(at, Math.Min(random.Next(4), bytes.Count - at));
                bytes.InsertRange(at, random.GetItems(symbols, random.Next(3)));
            }

            var fault = Record.Exception(() =>
                CatalogSource.Open(
                    name, path => new MemoryStream(path == name ? [.. bytes] : Encoding.UTF8.GetBytes(Mixed)))
                    .Build());
            Assert.True(fault is null or InputException, $"seed {seed}: {fault}");
        }
    }

    private sealed class OnReport(Action<BuildProgress> report) : IProgress<BuildProgress>
    {
        public void Report(BuildProgress value) => report(value);
    }
}
