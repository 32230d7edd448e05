using RewriteService.Core.Tests.Support;

namespace RewriteService.Core.Tests.Text;

public sealed class NumberTextTests
{
    [Theory]
    [InlineData("sony 48", "brand=SONY diagonal=48")]
    [InlineData("lg 42in", "brand=LG diagonal=42")]
    [InlineData("lg55", "brand=LG diagonal=55")]
    [InlineData("lg 27", "brand=LG diagonal=27")]
    [InlineData("tcl -32", "brand=TCL diagonal=32")]
    [InlineData("TCL- 32 Class / 720p / 60Hz", "brand=TCL diagonal=32 ~ Class 720p 60Hz")]
    [InlineData("55\"", "diagonal=55")]
    [InlineData("46-inch", "diagonal=46")]
    [InlineData("100 inches", "diagonal=100")]
    [InlineData("139cm", "diagonal=55")]
    [InlineData("60w 5 star", "watts=60 stars=5")]
    [InlineData("55 - 2024", "diagonal=55 ~ 2024")]
    [InlineData("series 5 65", "diagonal=65 ~ series 5")]
    [InlineData("55 inch 65", "diagonal=55 ~ 65")]
    [InlineData("at least 60 hz", "~ at least 60 hz")]
    [InlineData("46 to 52 hz", "~ 46 to 52 hz")]
    [InlineData("under $50", "~ under $50")]
    [InlineData("under 500", "~ under 500")]
    [InlineData("4k 16:9 24-pack UA55AU8000 5kg", "~ 4k 16:9 24-pack UA55AU8000 5kg")]
    [InlineData("4 ports", "~ 4 ports")]
    [InlineData("40 stars", "~ 40 stars")]
    [InlineData("hdr10+ 55", "diagonal=55 ~ hdr10+")]
    [InlineData("sony 86", "brand=SONY diagonal=86")]
    [InlineData("sony 120", "brand=SONY ~ 120")]
    public void Gives_a_number_to_an_attribute_with_no_unit_only_where_it_is_plausible(string text, string expected) =>
        Assert.Equal(expected, Shops.Register.Read(text));

    [Theory]
    [InlineData("46 to 52 inch", "diagonal=46..52")]
    [InlineData("52 to 46 inch", "diagonal=46..52")]
    [InlineData("46-52\"", "diagonal=46..52")]
    [InlineData("between 40 and 50 inches", "diagonal=40..50")]
    [InlineData("over 46 inch under 52 inch", "diagonal=46..52")]
    [InlineData("over 52 inch under 46 inch", "diagonal=52.. ~ under 46 inch")]
    [InlineData("55 inch or larger", "diagonal=55..")]
    [InlineData("no more than 55in", "diagonal=..55")]
    [InlineData(">= 55", "diagonal=55..")]
    [InlineData("70+ inch", "diagonal=70..")]
    [InlineData("60+ watts", "watts=60..")]
    [InlineData("60+ hz", "~ 60+ hz")]
    [InlineData("4+ stars", "stars=4..")]
    [InlineData("4 stars and up", "stars=4..")]
    [InlineData("50, 55 or 65 inch", "diagonal=50|55|65")]
    [InlineData("55 inch max 100w", "diagonal=55 watts=..100")]
    public void Reads_bounds_ranges_and_alternatives(string text, string expected) =>
        Assert.Equal(expected, Shops.Register.Read(text));

    [Theory]
    [InlineData("16gb 512gb", "ram=16 storage=512")]
    [InlineData("1tb", "storage=1024")]
    [InlineData("storage 64gb", "storage=64")]
    [InlineData("64 GB storage", "storage=64")]
    [InlineData("500gb to 1tb", "storage=500..1024")]
    [InlineData("$1600", "price=1600")]
    [InlineData("under $1,299.99", "price=..1299.99")]
    [InlineData("15.6 under 900", "Screen Size=15.6 price=..900")]
    [InlineData("14 $900", "Screen Size=14 price=900")]
    [InlineData("900$", "price=900")]
    [InlineData("USD 900", "price=900")]
    [InlineData("$500-800", "price=500..800")]
    [InlineData("under 2k", "price=..2000")]
    [InlineData("around $50", "price=50")]
    [InlineData("14 price under 900", "Screen Size=14 price=..900")]
    [InlineData("under €900", "~ under €900")]
    public void Reads_units_and_currencies(string text, string expected) =>
        Assert.Equal(expected, Shops.Laptops.Read(text));

    [Theory]
    [InlineData("temperature -10", "temperature=-10")]
    [InlineData("at least 200 lumens", "brightness=200..")]
    [InlineData("under 200 €", "price=..200")]
    public void Reads_negative_numbers_and_units_of_the_table(string text, string expected) =>
        Assert.Equal(expected, Shops.Outfitter.Read(text));

    [Theory]
    [InlineData("55 inch", "screensize=138.8")]
    [InlineData("55", "screensize=138.8")]
    [InlineData("164", "screensize=164")]
    [InlineData("80cm", "screensize=80")]
    public void Reads_inches_for_a_screen_held_in_centimetres(string text, string expected) =>
        Assert.Equal(expected, Shops.RawExport.Read(text));

    [Theory]
    [InlineData("60", "diagonal=60")]
    [InlineData("60hz", "refresh=60")]
    [InlineData("refresh 60", "refresh=60")]
    [InlineData("120", "refresh=120")]
    public void A_bare_number_among_the_screen_sizes_is_a_size_though_no_item_has_it(string text, string expected)
    {
        int[] sizes = [24, 32, 40, 43, 50, 55, 58, 65, 75, 85];
        var rows = Enumerable.Range(0, 60).Select(i => $"{sizes[i % sizes.Length]},{(i % 3 == 0 ? 120 : 60)}");
        var table = Examples.Build([Examples.Number("diagonal"), Examples.Number("refresh") with { Unit = "Hz" }], [.. rows]);

        Assert.Equal(expected, table.Read(text));
    }

    [Theory]
    [InlineData("diagonal", "65", "diagonal=65")]
    [InlineData("diagonal", "60", "diagonal=60")]
    [InlineData("diagonal", "120", "refresh=120")]
    [InlineData("length", "65", "length=65")]
    [InlineData("length", "62", "length=62")]
    public void An_attribute_with_few_values_does_not_take_the_numbers_near_them(string name, string text, string expected)
    {
        var rows = Enumerable.Range(0, 60).Select(i => $"{20 + i % 15 * 5},{(i % 3 == 0 ? 120 : 60)}");

        Assert.Equal(expected, Examples.Build([Examples.Number(name), Examples.Number("refresh")], [.. rows]).Read(text));
    }

    [Theory]
    [InlineData("at least 50 m²", "area=50..")]
    [InlineData("50m2 or more", "area=50..")]
    [InlineData("over 30k miles", "mileage=30000..")]
    [InlineData("20k to 40k miles", "mileage=20000..40000")]
    [InlineData("4k in blue", "~ 4k in blue")]
    public void Reads_a_power_or_a_thousand_beside_a_unit(string text, string expected)
    {
        var table = Examples.Build(
            [Examples.Number("area") with { Unit = "m²" }, Examples.Number("mileage") with { Unit = "mi" }],
            "40,10000", "90,50000");

        Assert.Equal(expected, table.Read(text));
    }
}
