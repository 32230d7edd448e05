using RewriteService.Catalogs.Tests.Support;

namespace RewriteService.Catalogs.Tests.Inference;

public class TreeTests
{
    [Theory]
    [InlineData(" > ")]
    [InlineData(" &gt; ")]
    [InlineData(" → ")]
    [InlineData("/")]
    [InlineData(" - ")]
    [InlineData(".")]
    public void A_branch_is_found_however_the_levels_are_parted(string separator)
    {
        string[] paths = ["Garden|Tools|Rakes", "Garden|Tools|Spades", "Garden|Seeds", "Pots &amp; Pans|Woks"];
        var built = Built.Column("category", paths.Select(path => path.Replace("|", separator)));

        Assert.False(built["category"].IsMultiValued);
        Assert.Equal(2, built.CountOf("category", "garden > tools"));
    }

    [Theory]
    [InlineData("category", "TV/Video|Hi-Fi/Audio|Toys")]
    [InlineData("color", "Black/Red|Black/Blue")]
    [InlineData("group", "age > 3|age > 12")]
    public void A_mark_inside_names_makes_no_tree(string name, string fields) =>
        Assert.Null(Built.Column(name, fields.Split('|'))[name].Definition.PathSeparator);

    [Fact]
    public void A_feeds_own_categories_are_a_tree() => Assert.Equal(
        2,
        Built.From("""
            <yml_catalog><shop>
            <categories><category id="1">Напитки</category><category id="2" parentId="1">Чай</category>
            <category id="3" parentId="1">Кофе</category><category id="4">Посуда</category></categories>
            <offers><offer id="1"><price>3</price><categoryId>2</categoryId></offer>
            <offer id="2"><price>4</price><categoryId>3</categoryId></offer>
            <offer id="3"><price>5</price><categoryId>4</categoryId></offer></offers>
            </shop></yml_catalog>
            """).CountOf("category", "Напитки"));
}
