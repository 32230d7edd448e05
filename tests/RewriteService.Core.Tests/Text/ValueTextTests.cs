namespace RewriteService.Core.Tests.Text;

public sealed class ValueTextTests
{
    [Theory]
    [InlineData("samsung led", "brand=SAMSUNG|SAMSUNG ELECTRONICS type=LCD (LED)")]
    [InlineData("Samsung Electronics", "brand=SAMSUNG ELECTRONICS")]
    [InlineData("lg electronics", "brand=LG")]
    [InlineData("lcd", "type=LCD")]
    [InlineData("led lcd", "type=LCD (LED)")]
    [InlineData("spark", "brand=Spark Electronics")]
    [InlineData("xinchaoda", "brand=Shenzhen Xinchaoda Co.")]
    [InlineData("hi sense", "brand=HISENSE")]
    [InlineData("blaupunkt smart tv", "brand=BLAUPUNKT ~ smart tv")]
    [InlineData("smart tv", "~ smart tv")]
    [InlineData("dolby vision", "~ dolby vision")]
    [InlineData("cheap electronics", "~ cheap electronics")]
    public void Finds_values_by_their_telling_words(string text, string expected) =>
        Assert.Equal(expected, Shops.Register.Read(text));

    [Theory]
    [InlineData("sony or lg", "brand=LG|SONY")]
    [InlineData("sony, lg, tcl", "brand=LG|SONY|TCL")]
    [InlineData("oled not sony or lg", "type=OLED brand!=LG|SONY")]
    [InlineData("sony or vizio", "brand=SONY ~ or vizio")]
    [InlineData("sony not lg", "brand=SONY brand!=LG")]
    [InlineData("not smart", "~ not smart")]
    public void Reads_alternatives_and_exclusions(string text, string expected) =>
        Assert.Equal(expected, Shops.Register.Read(text));

    [Theory]
    [InlineData("Samsnug 65", "brand=SAMSUNG|SAMSUNG ELECTRONICS diagonal=65")]
    [InlineData("samsnug electronics", "brand=SAMSUNG ELECTRONICS")]
    [InlineData("hisence", "brand=HISENSE")]
    [InlineData("blaupunk", "brand=BLAUPUNKT")]
    [InlineData("laupunkt", "brand=BLAUPUNKT")]
    [InlineData("sonny", "brand=SONY")]
    [InlineData("shrap", "brand=SHARP")]
    [InlineData("televison sony", "brand=SONY")]
    [InlineData("smasnug", "~ smasnug")]
    [InlineData("shark share sharpe", "~ shark share sharpe")]
    [InlineData("song soni lag tlc", "~ song soni lag tlc")]
    [InlineData("sunny older", "~ sunny older")]
    public void Mends_one_typo_in_a_longer_word_only(string text, string expected) =>
        Assert.Equal(expected, Shops.Register.Read(text));

    [Theory]
    [InlineData("hewlett packard notebooks", "brand=HP")]
    [InlineData("predator", "brand=Acer")]
    [InlineData("dell xps 13", "brand=Dell model=XPS 13")]
    [InlineData("xps 14 inch", "model=XPS 13|XPS 15 Screen Size=14")]
    [InlineData("mac book", "model=MacBook Air|MacBook Pro")]
    [InlineData("intel i7", "cpu=Intel Core i7 7700HQ|Intel Core i7 8550U")]
    [InlineData("i5 or ryzen", "cpu=AMD Ryzen 7|Intel Core i5 7200U")]
    [InlineData("apple", "brand=Apple")]
    [InlineData("14 in stock", "Screen Size=14 in_stock=true")]
    [InlineData("not in stock", "in_stock=false")]
    [InlineData("yes razor", "~ yes razor")]
    public void Reads_aliases_models_and_flags(string text, string expected) =>
        Assert.Equal(expected, Shops.Laptops.Read(text));

    [Theory]
    [InlineData("volkl ski", "vendor=Völkl type=Skis")]
    [InlineData("levis accessory", "vendor=Levi's type=Accessories")]
    [InlineData("tshirts creme", "type=T-Shirt color=Crème")]
    [InlineData("черный", "color=Чёрный")]
    [InlineData("черынй", "color=Чёрный")]
    [InlineData("black jackets l", "color=Black type=Jacket size=L")]
    [InlineData("snowboard 158 centimeters", "type=Snowboards size=158cm")]
    [InlineData("ski boots size 10", "type=Ski Boots size=10")]
    [InlineData("waterproof a+", "isWaterproof=1 grade=A+")]
    [InlineData("grade a", "grade=A")]
    [InlineData("red IF", "color=Red grade=IF")]
    [InlineData("I want a van if m-series", "~ I want a van if m-series")]
    [InlineData("button", "~ button")]
    public void Minds_accents_plurals_signs_and_short_values(string text, string expected) =>
        Assert.Equal(expected, Shops.Outfitter.Read(text));

    [Theory]
    [InlineData("led tv", "panel=LCD (LED) ~ tv")]
    [InlineData("smart led tv", "panel=LCD (LED) ~ smart tv")]
    [InlineData("smart tv", "~ smart tv")]
    [InlineData("crystal led x9", "family=Crystal LED X9")]
    public void Everyday_words_do_not_find_a_rare_value_by_chance(string text, string expected) =>
        Assert.Equal(expected, Shops.RawExport.Read(text));
}
