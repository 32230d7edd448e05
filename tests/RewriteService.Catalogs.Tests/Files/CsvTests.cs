using RewriteService.Catalogs.Files.Grids;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Tests.Support;

namespace RewriteService.Catalogs.Tests.Files;

public class CsvTests
{
    private const string Clean = "brand,colour,price\nSony,red,10.5\nLG,blue,20\nBang,red,30\n";
    private static readonly string[] CleanItems = ["Sony; red; 10.5", "LG; blue; 20", "Bang; red; 30"];

    [Theory]
    [InlineData("brand;colour;price\r\nSony;red;10,5\r\nLG;blue;20\r\nBang;red;30")]
    [InlineData("brand\tcolour\tprice\rSony\tred\t10.5\rLG\tblue\t20\rBang\tred\t30\r")]
    [InlineData("brand|colour|price\nSony|red|10.5\r\nLG|blue|20\rBang|red|30\n\n\n")]
    [InlineData("sep=;\nbrand;colour;price\nSony;red;10.5\nLG;blue;20\nBang;red;30\n")]
    [InlineData("\"brand\", \"colour\" , \"price\"\n\"Sony\", \"red\", \"10,5\"\n LG "
        + ",\u00A0blue,20\n=\"Bang\",red,30\n")]
    [InlineData("\n\t\uFEFFbrand,colour,price,\nSony,red,10.5,\n,,,\n   \nLG,blue,20,,\nBang,red,30\n,,,\n")]
    public void Dialects_give_the_same_items_without_a_word(string content)
    {
        var built = Built.From(content);
        Assert.Equal(["brand", "colour", "price"], built.Attributes);
        Assert.Equal(CleanItems, built.Items);
        Assert.Empty(built.Warnings);
    }

    [Theory]
    [InlineData("Price list, March\n\n" + Clean, "line 3 was taken as the header")]
    [InlineData("# Exported: 2024-01-01\n# Source: shop\n" + Clean, "\"headerLine\"")]
    [InlineData("Details,,Money\n" + Clean, "line 2 was taken as the header")]
    [InlineData("Export, March\nShop, "
        + "Berlin\nbrand;colour;price\nSony;red;10,5\nLG;blue;20,0\nBang;red;30,0\n", "line 3 was taken")]
    [InlineData(Clean + "Total,,60.5\n", "line 5: 'Total, 60.5' is a row of totals")]
    [InlineData("brand,colour,price\nSony,red,10.5\nSony "
        + "Total,,10.5\nLG,blue,20\nBang,red,30\n", "line 3: 'Sony Total, 10.5' is a row")]
    [InlineData(
        "brand,colour,price\nSony,red,10.5\n,Total red,10.5\nLG,blue,20\nBang,red,30\n",
        "line 3: 'Total red, 10.5' is a row")]
    [InlineData(
        "brand,colour,price\nSony,red,10.5\nLG,blue,20\nSubtotal,,30.5\nBang,red,30\n",
        "line 4: 'Subtotal, 30.5' is a row")]
    [InlineData(
        "brand,colour,price\nbrand_name,color,list_price\nSony,red,10.5\nLG,blue,20\nBang,red,30\n",
        "is a second header")]
    [InlineData(Clean + "(3 rows)\n", "line 5: '(3 rows)' is a note")]
    [InlineData(
        "brand,colour,price\nSony,red,10.5\n# sold out\nLG,blue,20\nBang,red,30\n",
        "line 3: '# sold out' is a comment")]
    [InlineData(
        "brand,colour,price\nSony,red,10.5\n\uFEFFbrand,colour,price\nLG,blue,20\nBang,red,30\n", "repeats the header")]
    [InlineData(
        "brand,colour,price\n,,EUR\nSony,red,10.5\nLG,blue,20\nBang,red,30\n", "line 2: 'EUR' was read as the units")]
    public void A_row_that_is_no_item_is_passed_over_and_named(string content, string warning)
    {
        var built = Built.From(content);
        Assert.Equal(CleanItems, built.Items);
        built.WarnsOnce(warning);
    }

    [Fact]
    public void A_row_of_units_gives_the_unit() =>
        Assert.Equal("kg", Built.From("brand,mass\n,(kg)\nA,1\nB,2\n")["mass"].Unit?.Symbol);

    [Fact]
    public void Sizes_are_not_a_row_of_units() => Assert.Equal(["M", "L", "S"], Built.From("size\nM\nL\nS\n").Items);

    [Fact]
    public void A_name_that_ends_in_Total_is_an_item() =>
        Assert.Equal(["Oral-B; 3", "Colgate Total; 4"], Built.From("brand,price\nOral-B,3\nColgate Total,4\n").Items);

    [Fact]
    public void A_last_row_that_may_be_sums_is_pointed_out() =>
        Built.From("brand,price,qty\nA,10,2\nB,12,2\nC,8,1\n,30,5\n").WarnsOnce("line 5: '30, 5' was read as an item");

    [Fact]
    public void The_brand_Total_is_an_item() =>
        Assert.Equal(3, Built.From("brand,price\nShell,9\nTotal,10\nTotal,12\n").Table.Items);

    [Fact]
    public void One_column_of_lists_is_not_a_table_of_its_separator() =>
        Assert.Equal(["a+b", "b+c", "c+a"], Built.From("tags\na|b\nb|c\nc|a\n").Items);

    [Theory]
    [InlineData("\"say \"\"hi\"\", ok\"", "say \"hi\", ok")]
    [InlineData("\"say \\\"hi\\\", ok\"", "say \"hi\", ok")]
    [InlineData("\"ends in \\\"", "ends in \\")]
    [InlineData("13\" wide", "13\" wide")]
    [InlineData("\"Big\" bag", "\"Big\" bag")]
    [InlineData("\"two\r\nlines\"", "two\nlines")]
    public void Quotes_are_read_as_their_writer_meant(string field, string value) =>
        Assert.Equal([value, "plain"], Built.From($"model,price\n{field},1\nplain,2\n").Values("model"));

    [Theory]
    [InlineData("brand,model\n\"a\nb\",x\nLG,\"open\nSony,y\n", "line 4: column 2 opens a quote that is never closed")]
    [InlineData(
        "brand,model\nLG,\"open\nSony,\"y\"\n", "line 2: column 2 opens a quote that runs into other text on line 3")]
    [InlineData(
        "brand,price\nLG,1\nSony,1,299\nBang,3\n", "line 3: the row has 3 fields, but the header on line 1 has 2")]
    [InlineData("brand,price\n", "has no items")]
    [InlineData(" \n", "is empty")]
    public void A_broken_file_is_refused_at_its_line(string content, string message) =>
        Assert.Contains(message, Built.Refusal(content));

    [Theory]
    [InlineData(Clean + "Loewe,gr", "line 5: the row has fewer fields")]
    [InlineData(
        "brand,model,price\nA,\"x,1\nB,y,2\nC,13\",3\nD,z,4\n", "line 2: column 2 opens a quote that closes on line 4")]
    [InlineData("Sony,red,10\nLG,blue,20\nBang,red,30\n", "\"headerLine\": 0")]
    [InlineData("size,size\nS,40\nM,42\n", "'size 2'")]
    public void What_may_be_damage_gets_a_warning(string content, string warning) =>
        Built.From(content).WarnsOnce(warning);

    [Fact]
    public void Settings_settle_the_header_and_the_delimiter()
    {
        Assert.Equal(["Column 1", "Column 2"], Built.From("Sony,10\nLG,20\n", "'headerLine': 0").Attributes);
        var built = Built.From("a~b~c\nbrand~price\nSony~10\nLG~20\n", "'headerLine': 2, 'delimiter': '~'");
        Assert.Equal(["Sony; 10", "LG; 20"], built.Items);
        Assert.Empty(built.Warnings);
    }

    [Fact]
    public void Limits_are_named()
    {
        Assert.Contains("line 2: column 2 has a field longer",
            Built.Refusal($"a,b\n1,{new string('x', InputLimits.MaxFieldLength + 1)}\n"));
        Assert.Contains(
            "more columns than the limit",
            Built.Refusal(new string(',', InputLimits.MaxColumns) + "a\n", "'delimiter': ','"));
    }

    [Fact]
    public void Any_written_records_come_back_with_their_lines_across_buffers()
    {
        string[] pieces = ["a", "é", ",", "\"", "\n", " x", "long text that fills the buffer"];
        for (var seed = 0; seed < 5; seed++)
        {
            var random = new Random(seed);
            string Cell() => $"<{string.Concat(random.GetItems(pieces, random.Next(5)))}>";
            var records = Enumerable.Range(0, 3000).Select(_ => new[] { Cell(), Cell(), Cell() }).ToList();
            var text = string.Concat(records.Select(record =>
                string.Join(',', record.Select(field =>
                    field.AsSpan().ContainsAny(",\"\n") ? $"\"{field.Replace("\"", "\"\"")}\"" : field))
                + random.GetItems(["\n", "\r\n", "\r"], 1)[0]));

            var (tokenizer, row, line) = (new CsvTokenizer(new StringReader(text), new CsvDialect(',')), new Row(), 1L);
            foreach (var record in records)
            {
                Assert.True(tokenizer.Read(row) && tokenizer.Line == line, $"seed {seed}, line {line}");
                Assert.Equal(record, row.FilledColumns().Select(column => row[column].ToString()));
                line += 1 + record.Sum(field => field.Count('\n'));
            }

            Assert.False(tokenizer.Read(row), $"seed {seed}");
        }
    }
}
