using System.Text.Json;
using System.Text.RegularExpressions;
using RewriteService.Catalogs.Distances.Listed;
using RewriteService.Core.Statistics;

namespace RewriteService.Catalogs.Tests.Distances;

public sealed class DistanceExportTests
{
    private const string Settings = """
        "table": "=shop", "catalog": "catalog.json", "distances": "distances.csv",
        "attributes": {
          "@name": { "column": "name", "type": "categorical", "multiValued": false, "distance": "KIND" },
          "size": { "type": "numeric", "distance": "KIND" }
        }
        """;

    private static readonly string[] Pieces =
        ["=", "+", "-", "@", "'", "\"", ",", ";", " ", "\t", "\n", "\\", "|", "＝", "a", "é", "日本", "1", "SUM(A1)"];

    [Fact]
    public void An_export_runs_no_formula_and_reads_back_exactly()
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var random = new Random(seed);
            var items = Enumerable.Range(0, 12).Select(i => new
            {
                name = string.Concat(random.GetItems(Pieces, random.Next(1, 5))) + (random.Next(2) == 0 ? "" : "z"),
                size = (i - 5) / 7.0,
            });
            var catalog = JsonSerializer.Serialize(items);
            var learned = Build(catalog, "learned", $"attribute,from,to,distance\nsize,-99.5,0,{random.NextDouble() / 1e6:R}\n");
            var export = Export(learned);

            var listed = Build(catalog, "table", export);

            Assert.True(learned.Stored("@name").Length > 0, $"seed {seed}");
            Assert.True(Pairs(learned).SequenceEqual(Pairs(listed)), $"seed {seed}");
            Assert.True(Pairs(learned).SequenceEqual(Pairs(Build(catalog, "learned", export))), $"seed {seed}");
            var textRows = Regex.Replace(export, "^size,.*\n", "", RegexOptions.Multiline);
            Assert.DoesNotMatch("(?m)(^|[;\t]|^'@name,)\"? *[-=+@＝]", textRows);
        }
    }

    [Fact]
    public void Text_is_guarded_and_numbers_are_not()
    {
        var built = Build("""[{ "name": "=1+1", "size": -2 }, { "name": "a, b", "size": 3 }]""", "learned", "attribute,from,to,distance\n");

        Assert.Equal(
            """
            attribute,from,to,distance,source,table
            '@name,'=1+1,"a, b",0.5,catalog,'=shop
            '@name,"a, b",'=1+1,0.5,catalog,'=shop
            size,-2,3,0.5,catalog,'=shop
            size,3,-2,0.5,catalog,'=shop

            """,
            Export(built));
    }

    private static IEnumerable<ValueDistance> Pairs(Built built) =>
        built.Stored("@name").Concat(built.Stored("size")).Select(pair => pair with { Source = default });

    private static string Export(Built built)
    {
        using var text = new StringWriter();
        DistanceExport.Write(built.Tables, text);
        return text.ToString();
    }

    private static Built Build(string catalog, string kind, string distances) =>
        Built.From(Settings.Replace("KIND", kind), ("catalog.json", catalog), ("distances.csv", distances));
}
