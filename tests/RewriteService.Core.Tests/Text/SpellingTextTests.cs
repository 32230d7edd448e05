using RewriteService.Core.Schema;
using RewriteService.Core.Tests.Support;

namespace RewriteService.Core.Tests.Text;

public sealed class SpellingTextTests
{
    [Theory]
    [InlineData("55inchtv", "diagonal=55 ~ tv")]
    [InlineData("lg55inchestv", "brand=LG diagonal=55 ~ tv")]
    [InlineData("65inch4k", "diagonal=65 ~ 4k")]
    [InlineData("55inoled", "diagonal=55 type=OLED")]
    [InlineData("55television", "diagonal=55")]
    [InlineData("sonytelevisions", "brand=SONY")]
    [InlineData("900inchtv", "~ 900inchtv")]
    [InlineData("55inx 43in5700 32wled 55inlet", "~ 55inx 43in5700 32wled 55inlet")]
    [InlineData("sonyfan mytelevision", "~ sonyfan mytelevision")]
    public void Splits_words_that_run_together_only_where_the_pieces_are_telling(string text, string expected) =>
        Assert.Equal(expected, Shops.Register.Read(text));

    [Theory]
    [InlineData("16gbram", "ram=16")]
    [InlineData("64gbstorage", "storage=64")]
    [InlineData("hpnotebook", "brand=HP")]
    public void Splits_off_the_name_of_an_attribute_or_of_the_table(string text, string expected) =>
        Assert.Equal(expected, Shops.Laptops.Read(text));

    [Fact]
    public void A_compound_of_an_everyday_word_does_not_become_a_brand()
    {
        var phones = Examples.Build(new TableDefinition { Name = "phones", Attributes = [Examples.Category("brand")] }, ["Head", "Nokia"]);

        Assert.Equal("~ headphones", phones.Read("headphones"));
        Assert.Equal("brand=Nokia", phones.Read("nokiaphones"));
    }

    [Theory]
    [InlineData("lg's oled", "brand=LG type=OLED")]
    [InlineData("Sony’s", "brand=SONY")]
    [InlineData("plazma", "type=Plasma")]
    [InlineData("plarma", "~ plarma")]
    public void Reads_a_possessive_and_a_letter_that_sounds_the_same(string text, string expected) =>
        Assert.Equal(expected, Shops.Register.Read(text));
}
