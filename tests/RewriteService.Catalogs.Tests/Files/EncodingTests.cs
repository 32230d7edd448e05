using System.IO.Compression;
using System.Text;
using RewriteService.Catalogs.Tests.Support;
using RewriteService.Core;

namespace RewriteService.Catalogs.Tests.Files;

public class EncodingTests
{
    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", true)]
    public void Unicode_needs_no_setting(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        var built = Built.From(
            [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("brand,price\nMüller 😀,1\n日立,2\n")]);
        Assert.Equal(["Müller 😀; 1", "日立; 2"], built.Items);
        Assert.Empty(built.Warnings);
    }

    [Theory]
    [InlineData(1252, "Müller’s Café €")]
    [InlineData(1250, "Żółty łabędź")]
    [InlineData(1251, "Красная куртка")]
    [InlineData(1254, "Kırmızı çağrı")]
    [InlineData(936, "红色连衣裙子")]
    [InlineData(932, "赤いシャツ")]
    [InlineData(949, "빨간 셔츠")]
    [InlineData(10000, "Müller Käse grün")]
    public void A_code_page_is_guessed_and_the_guess_is_named(int codePage, string brand)
    {
        var built = Built.From(CodePage(codePage).GetBytes($"brand,price\nAcme,1\n{brand},2\n"));
        Assert.Equal(["Acme", brand], built.Values("brand"));
        built.WarnsOnce("line 3", "\"encoding\"");
    }

    [Theory]
    [InlineData(949, "빨간 셔츠")]
    [InlineData(1250, "Żółty łabędź")]
    public void A_value_that_repeats_does_not_mislead_the_guess(int codePage, string brand)
    {
        var rows = string.Concat(Enumerable.Repeat($"{brand},2\n", 200));
        Assert.Equal(
            [brand], Built.From(CodePage(codePage).GetBytes($"brand,price\n{rows}")).Values("brand").Distinct());
    }

    [Fact]
    public void The_setting_settles_a_code_page()
    {
        var built = Built.From(CodePage(1253).GetBytes("brand,price\nΑλφα,2\n"), "'encoding': 'cp1253'");
        Assert.Equal(["Αλφα"], built.Values("brand"));
        Assert.Empty(built.Warnings);
    }

    [Fact]
    public void One_stray_byte_far_into_a_UTF8_file_spoils_nothing()
    {
        var rows = Encoding.UTF8.GetBytes("brand,price\n" + string.Concat(Enumerable.Repeat("Müller,1\n", 40_000)));
        var built = Built.From([.. rows, .. CodePage(1252).GetBytes("Café,2\n")]);
        Assert.Equal(["Müller", "Café"], built.Values("brand").Distinct());
        built.WarnsOnce("line 40002");
    }

    [Fact]
    public void Gzip_is_unpacked_and_refused_if_cut_short()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(
                Encoding.UTF8.GetBytes(
                    "brand,price\n" + string.Concat(Enumerable.Range(0, 500).Select(n => $"A,{n}\n"))));
        }

        var built = Built.From(packed.ToArray(), name: "shop.csv.gz");
        Assert.Equal(("shop", 500), (built.Table.Name, built.Table.Items));
        Assert.Contains(
            "incomplete gzip", Assert.Throws<InputException>(() => Built.From(packed.ToArray()[..^40])).Message);
    }

    [Fact]
    public void A_binary_file_is_refused()
    {
        var bytes = new byte[2000];
        new Random(1).NextBytes(bytes);
        Assert.Contains("not in a known format", Assert.Throws<InputException>(() => Built.From(bytes)).Message);
    }

    private static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number)!;
}
