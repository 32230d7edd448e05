using RewriteService.Catalogs.Inference;
using RewriteService.Catalogs.Tests.Support;

namespace RewriteService.Catalogs.Tests.Inference;

public class ColumnTests
{
    [Theory]
    [InlineData("ports", "USB|HDMI ¦ VGA", "USB+HDMI VGA")]
    [InlineData("use", "Gym\nYoga ¦ Gym", "Gym+Yoga Gym")]
    [InlineData("sold", "AU,NZ ¦ NZ; ¦ AU, Fiji ¦ NZ,Fiji", "AU+NZ NZ; AU+Fiji NZ+Fiji")]
    [InlineData("colour", "Red, Blue ¦ Red", "Red+Blue Red")]
    [InlineData("tags", "wool (soft, warm), N/A, new ¦ old", "wool (soft, warm)+new old")]
    [InlineData("extras", "['a, b', \"c\"] ¦ [] ¦ ['d']", "a, b+c  d")]
    [InlineData("maker", "Acme Co., Ltd. ¦ Bolt Co., Ltd.", "Acme Co., Ltd. Bolt Co., Ltd.")]
    [InlineData("style", "Vans, Cargo ¦ Vans, Passenger ¦ Vans", "Vans, Cargo Vans, Passenger Vans")]
    [InlineData("colour", "Black/Red ¦ Black ¦ Red", "Black/Red Black Red")]
    public void Lists_are_split_and_names_are_not(string column, string fields, string values) =>
        Assert.Equal(values, string.Join(' ', Built.Column(column, fields.Split(" ¦ ")).Values(column)));

    [Fact]
    public void A_list_that_first_comes_late_is_still_a_list() =>
        Assert.Equal("red 1+red 2",
            Built.Column("colour", [.. Enumerable.Range(0, 5000).Select(n => $"red {n}"), "red 1|red 2"])
                .Values("colour")[^1]);

    [Fact]
    public void A_stated_type_keeps_fields_whole_and_says_what_would_split_them()
    {
        string[] fields = ["a|b", "b"];
        var built = Built.Column("tags", fields, "'attributes': { 'tags': { 'type': 'categorical' } }");
        Assert.Equal(fields, built.Items);
        built.WarnsOnce("\"separator\": \"|\"");
        Assert.Equal(
            ["a+b", "b"], Built.Column(
                "tags", fields, "'attributes': { 'tags': { 'type': 'categorical', 'multiValued': true } }").Items);
    }

    [Theory]
    [InlineData("photo", "https://a.example/1 ¦ img/2.jpg ¦ https://a.example/1", "links")]
    [InlineData("modified", "2024-01-31 ¦ 31.01.2024 ¦ 31 Jan 2024", "dates")]
    [InlineData("updated_at", "45000 ¦ 45001 ¦ 45000", "dates")]
    [InlineData("Product name", "Hat ¦ Cap ¦ Cap", "titles")]
    [InlineData("text", "<p>Warm</p> ¦ <p>Cool</p> ¦ x", "prose")]
    [InlineData("EAN13", "4001 ¦ 4001 ¦ 4002", "ids")]
    [InlineData("productId", "7 ¦ 8 ¦ 9", "the id")]
    [InlineData("Cost per item", "1 ¦ 2 ¦ 3", "the shop system's own setting")]
    [InlineData("checked", "yes ¦ yes ¦ yes", "the same for every item")]
    [InlineData("size", "- ¦ N/A ¦ null", "empty")]
    public void A_column_that_no_one_filters_on_is_left_out_with_its_reason(
        string column, string fields, string reason) =>
        Assert.Equal(reason, Built.Column(column, fields.Split(" ¦ ")).ReasonFor(column));

    [Theory]
    [InlineData("Model Name", "XPS ¦ Air ¦ Yoga")]
    [InlineData("Model_No", "A1 ¦ A2 ¦ A3")]
    [InlineData("colour", "red ¦ red ¦ red")]
    [InlineData("category_id", "4 ¦ 4 ¦ 4 ¦ 7")]
    [InlineData("body", "Sedan ¦ Van ¦ Coupe")]
    [InlineData("finish", "matt ¦ gloss ¦ satin")]
    public void A_column_that_shoppers_filter_on_stays_however_few_the_rows(string column, string fields) =>
        Assert.Contains(column, Built.Column(column, fields.Split(" ¦ ")).Attributes);

    [Fact]
    public void Ids_and_titles_are_known_by_their_fields_under_any_name()
    {
        var built = Built.From(
            "x,y,brand\n" + string.Concat(Enumerable.Range(0, 6000).Select(n => $"K{n},Fine red hat {n},B{n % 3}\n")));
        Assert.Equal(["brand"], built.Attributes);
        Assert.Equal(("x", "titles"), (built.Table.Definition.IdColumn, built.ReasonFor("y")));
    }

    [Fact]
    public void The_row_numbers_of_a_data_frame_are_no_attribute() =>
        Assert.Equal(["brand", "price"], Built.From(",brand,price\n0,A,5\n1,B,6\n2,A,7\n").Attributes);

    [Fact]
    public void Only_markers_that_cannot_be_values_are_missing()
    {
        string[] fields = ["None", "NA", "N/A", "-", "Long"];
        Assert.Equal(["None", "", "", "", "Long"], Built.Column("sleeve", fields).Values("sleeve"));
        Assert.Equal(["None", "NA", "", "", "Long"],
            Built.Column("x", fields, "'attributes': { 'x': { 'type': 'categorical' } }").Items);
        Assert.Equal(["", "NA", "N/A", "-", "Long"],
            Built.Column("x", fields, "'attributes': { 'x': { 'type': 'categorical', 'missing': ['none'] } }").Items);
        Assert.Equal(["EU", "NA"], Built.Column("region", ["EU", "NA"]).Values("region"));
    }

    [Fact]
    public void Spellings_that_look_alike_are_one_value_and_all_are_kept()
    {
        string[] spellings = ["navy blue", "Navy Blue", "navy\u00A0blue", "navy  blue", "ｎａｖｙ blue"];
        var colours = Built.Column("colour", spellings)["colour"].Values;
        Assert.Equal((1, 5), (colours.Count, colours.Spellings(0).Length));
        Built.Column("availability", ["in stock", "in_stock"]).WarnsOnce("'in_stock'", "count as two values");
        Built.Column("colour", ["red", "red."]).WarnsOnce("'red' and 'red.'", "\"aliases\"");
    }

    [Fact]
    public void Garment_sizes_get_their_order() =>
        Assert.Equal(["S", "M", "XL"], Built.Column("size", ["xl", "S", "M"])["size"].Definition.Order);

    [Theory]
    [InlineData(100)]
    [InlineData(12_000)]
    [InlineData(200_000)]
    public void Distinct_texts_are_estimated_closely(int distinct)
    {
        var counter = new DistinctCounter();
        for (var i = 0; i < 2 * distinct; i++)
        {
            counter.Add($"sku-{i % distinct}");
        }

        Assert.InRange(counter.Estimate / distinct, 0.95, 1.05);
    }
}
