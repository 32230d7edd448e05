using RewriteService.Catalogs.Tests.Support;

namespace RewriteService.Catalogs.Tests.Inference;

public class NumberTests
{
    [Theory]
    [InlineData("ram", "8GB ¦ 1 TB ¦ 512 gb ¦ 2TB", "8 1000 512 2000", "GB")]
    [InlineData("screen size", "13.3\" ¦ 15.6 inch ¦ 127 cm", "13.3 15.6 50", "in")]
    [InlineData("weight", "1.37kg ¦ 900 g ¦ 2kgs", "1.37 0.9 2", "kg")]
    [InlineData("Weight (kg)", "1.5 ¦ 900 g", "1.5 0.9", "kg")]
    [InlineData("price", "$1,299.00 ¦ $5 ¦ 1,000", "1299 5 1000", "USD")]
    [InlineData("Preis", "1.299,50 € ¦ 19,- € ¦ 1.000 ¦ 2\u00A0500", "1299.5 19 1000 2500", "EUR")]
    [InlineData("price_gbp", "1,5 ¦ 2.25 ¦ '3 ¦ ４", "1.5 2.25 3 4", "GBP")]
    [InlineData("brightness", "300 nits ¦ 450nits", "300 450", "nits")]
    [InlineData("temp", "−5 °C ¦ -18 °C ¦ +4 °C", "-5 -18 4", "°C")]
    [InlineData("price_min", "3 ¦ 1.2e1", "3 12", null)]
    [InlineData("rating", "4.5 out of 5 stars ¦ 3 out of 5", "4.5 3", null)]
    [InlineData("qty", "1 ¦ 0", "1 0", null)]
    [InlineData("rank", "3 ¦ N/A ¦ - ¦ none ¦ #DIV/0! ¦ 4", "3     4", null)]
    [InlineData("sizes", "38,40,42 ¦ 40,42 ¦ 44", "38+40+42 40+42 44", null)]
    public void Numbers_are_read_as_written(string column, string fields, string numbers, string? unit)
    {
        var built = Built.Column(column, fields.Split(" ¦ "));
        Assert.True(built[column].IsNumeric);
        Assert.Equal((numbers, unit), (string.Join(' ', built.Values(column)), built[column].Unit?.Symbol));
        Assert.Empty(built.Warnings);
    }

    [Theory]
    [InlineData("network", "4G 5G 5G")]
    [InlineData("resolution", "4K 8K 1080p")]
    [InlineData("size", "38 40 42 44 XL")]
    [InlineData("size", "30W 32W 34W")]
    [InlineData("model", "500 208 911")]
    [InlineData("area", "01234 20095 20095")]
    [InlineData("waist", "30W 32W 34W")]
    [InlineData("PLZ", "10115 80331 80331")]
    [InlineData("Code postal", "75001 69002 69002")]
    [InlineData("PostalCode", "90210 10001 10001")]
    [InlineData("google_product_category", "404 222 404")]
    [InlineData("wifi", "0 1 1")]
    [InlineData("ratio", "16:9 4:3 16:9")]
    public void Codes_and_flags_are_not_numbers(string column, string fields)
    {
        var built = Built.Column(column, fields.Split(' '));
        Assert.False(built[column].IsNumeric);
        Assert.Equal(fields.Split(' '), built.Values(column));
    }

    [Theory]
    [InlineData("price", "1.299", "1299")]
    [InlineData("price", "1,299", "1299")]
    [InlineData("weight", "1.299", "1.299")]
    public void An_ambiguous_mark_is_guessed_aloud_until_a_setting_settles_it(string column, string field, string guess)
    {
        var guessed = Built.Column(column, ["5", field]);
        Assert.Equal(["5", guess], guessed.Values(column));
        guessed.WarnsOnce($"line 3, column '{column}'", "\"decimalMark\"");

        var settled = Built.Column(column, ["5", field], "'decimalMark': ','");
        Assert.Equal(["5", field == "1.299" ? "1299" : "1.299"], settled.Values(column));
        Assert.Empty(settled.Warnings);
    }

    [Fact]
    public void Another_column_settles_the_mark()
    {
        var built = Built.From("weight;price\n1,250;9,90\n2;10\n");
        Assert.Equal(["1.25; 9.9", "2; 10"], built.Items);
        Assert.Empty(built.Warnings);
    }

    [Theory]
    [InlineData("on request")]
    [InlineData("€7")]
    public void A_stray_field_among_numbers_is_missing_and_named(string stray)
    {
        var built = Built.Column("price", ["$1", "$2", stray, "$4"]);
        Assert.Equal(["1", "2", "", "4"], built.Values("price"));
        built.WarnsOnce($"line 4, column 'price': '{stray}' is not a number in USD", "\"missing\"");
    }

    [Fact]
    public void Text_in_a_column_that_is_said_to_be_numeric_is_refused() =>
        Assert.Contains(
            "line 2, column 'size': 'S' is not",
            Built.Refusal("size\nS\nM\n", "'attributes': { 'size': { 'type': 'numeric' } }"));

    [Fact]
    public void Units_in_a_column_of_their_own_are_pointed_out() =>
        Built.From("weight,weight_unit\n2,kg\n500,g\n").WarnsOnce("'weight_unit' gives them different units");

    [Theory]
    [InlineData("year", "2019 2024", 10.0)]
    [InlineData("released", "1960 2020", 30.0)]
    [InlineData("temperature", "-10 30", 40.0)]
    [InlineData("price", "1999 2020", null)]
    public void Numbers_whose_zero_means_nothing_get_a_scale(string column, string fields, double? scale) =>
        Assert.Equal(scale, Built.Column(column, fields.Split(' '))[column].Definition.Scale);

    [Fact]
    public void The_last_row_of_many_counts_as_much_as_the_first()
    {
        var many = Enumerable.Range(1000, 9000).Select(n => $"{n / 1000}.{n % 1000:000}").ToList();
        Assert.Equal("1000", Built.Column("weight", [.. many, "2,5"]).Values("weight")[0]);
        Assert.Equal("2.5", Built.Column("weight", [.. many, "2.5 kg"]).Values("weight")[^1]);
        Built.Column("weight", [.. many, "2.5", "heavy"]).WarnsOnce("line 9003", "'heavy'");
    }
}
