using RewriteService.Catalogs.Files.Trees;
using RewriteService.Catalogs.Tests.Support;
using RewriteService.Core.Schema;

namespace RewriteService.Catalogs.Tests.Files;

public class JsonAndXmlTests
{
    private const string Sony = """{"brand":"Sony","price":1.125}""";
    private const string Lg = """{"price":2e1,"brand":"L\u0047"}""";

    [Theory]
    [InlineData($"[{Sony},{Lg}]")]
    [InlineData($"// export\r[ {Sony}, /* next */ {Lg}, ]")]
    [InlineData($"{Sony}\n\n{Lg}")]
    [InlineData($"{Sony},\n{Lg},\n")]
    [InlineData($$"""{"catalog":"Spring","count":2,"products":[{{Sony}},{{Lg}}]}""")]
    [InlineData($$"""{"catalog":[{{Sony}},{{Lg}}]}""")]
    [InlineData($$"""{"meta":{"page":1},"data":{"items":[{{Sony}},{{Lg}}] } }""")]
    [InlineData($$"""{"hits":{"hits":[{"_source":{{Sony}} },{"_source":{{Lg}} }] } }""")]
    [InlineData($$"""{"a1":{{Sony}},"a2":{"brand":"LG","price":20} }""")]
    [InlineData("{\"index\":{\"_id\":1}}\n" + Sony + "\n{\"index\":{}}\n" + Lg)]
    [InlineData("<shop><name>x</name><all><p brand='Sony'><price>1.1250</price></p><p "
        + "brand='LG'><price>20</price></p></all></shop>")]
    public void The_items_are_found_in_any_layout_under_any_name(string content)
    {
        var built = Built.From(content, name: "export.txt");
        Assert.Equal(["Sony; 1.125", "LG; 20"], built.Items);
        Assert.Empty(built.Warnings);
    }

    [Fact]
    public void Nested_fields_arrays_pairs_and_late_fields_become_attributes()
    {
        var built = Built.From("""
            {"dim":{"width":NaN},"tags":["a"],"sale":true,"rooms":[{"size":"S"},{"size":"M"}],
             "weight":{"value":1.5,"unit":"kg"}}
            {"dim":{"width":3},"tags":[],"sale":false,"weight":{"value":500,"unit":"g"},"specs":[{"name":"Color","value":"Red"}]}
            """);
        Assert.Equal(["dim.width", "tags", "sale", "rooms.size", "weight.value", "Color"], built.Attributes);
        Assert.Equal(["; a; true; S+M; 1500; ", "3; ; false; ; 500; Red"], built.Items);
        Assert.True(built["tags"].IsMultiValued);
        Assert.Equal(FieldType.Boolean, built["sale"].Definition.FieldType);
    }

    [Theory]
    [InlineData("NaN", "")]
    [InlineData("None", "")]
    [InlineData("True", "true")]
    [InlineData("007", "007")]
    [InlineData("\u00A0\"a\tb\nc\" /* \" */", "a\tb\nc")]
    [InlineData(@"""it\'s // NaN, \\""", @"it's // NaN, \")]
    [InlineData(@"""\ud83d\ude00 cut \ud83d""", "😀 cut \uFFFD")]
    public void What_scripts_write_is_repaired_wherever_a_block_ends(string written, string value)
    {
        var json = $"{{\"a\":{written}}} ,\r{{\"b\":1}}";
        foreach (var blockLength in Enumerable.Range(1, json.Length + 1))
        {
            var cursor = new JsonCursor(new StringReader(json), blockLength);
            Assert.Equal(value, cursor.Read()[0].Children[0].Text);
            Assert.Equal(2 + written.Count('\n'), cursor.Line);
            Assert.Equal("b", cursor.Read()[0].Children[0].Name);
        }
    }

    [Fact]
    public void A_second_collection_is_named_and_can_be_chosen()
    {
        const string Content = $$"""{"old":[{"brand":"A"},{"brand":"B"}],"new":[{{Sony}},{{Lg}}]}""";
        Built.From(Content).WarnsOnce("taken from 'new'", "'old'", "\"items\"");
        Assert.Equal(["A", "B"], Built.From(Content, "'items': 'old'").Items);
        Assert.Contains("no array at 'gone'", Built.Refusal(Content, "'items': 'gone'"));
    }

    [Theory]
    [InlineData($"[{Sony},\r\n{Lg}", "line 2: the JSON is broken at byte 32")]
    [InlineData($"{Sony}\n{{\"brand\":LG}}", "line 2: the JSON is broken")]
    [InlineData($"[{Sony},\n5]", "expected an item")]
    [InlineData("\n<rss><item>\n<brand>B & O</brand></item></rss>", "line 3: the XML is broken")]
    [InlineData("<rss><item><brand>A</brand></item>", "the XML is broken")]
    [InlineData("<!DOCTYPE rss [<!ENTITY a 'b'>]><rss><item><brand>&a;</brand></item></rss>", "the XML is broken")]
    [InlineData("<!DOCTYPE html><html><body/></html>", "is a web page")]
    [InlineData("<rss><channel/></rss>", "no <item> elements")]
    public void A_broken_file_is_refused_at_its_line(string content, string message) =>
        Assert.Contains(message, Built.Refusal(content));

    [Theory]
    [InlineData("[{\"a\":", "[")]
    [InlineData("{\"a\":", "{\"a\":")]
    [InlineData("<rss><item>", "<a>")]
    public void Endless_nesting_is_refused(string start, string level) =>
        Assert.Contains(
            "deeper than the limit", Built.Refusal(start + string.Concat(Enumerable.Repeat(level, 100_000))));

    [Theory]
    [InlineData(
        "<rss xmlns:g='http://base.google.com/ns/1.0'><channel><title>Feed</title>", "item", "</channel></rss>")]
    [InlineData(
        "<feed xmlns='http://www.w3.org/2005/Atom' xmlns:g='http://base.google.com/ns/1.0'>", "entry", "</feed>")]
    public void A_Merchant_feed_is_read_as_RSS_or_Atom(string start, string item, string end)
    {
        var built = Built.From($"""
              <?xml version="1.0"?>{start}
            <{item}><g:id>1</g:id><title>Hat</title><g:brand><![CDATA[B & O]]></g:brand><g:price>1,299.00 EUR</g:price>
              <g:material>wool</g:material><g:material>silk</g:material>
              <g:shipping><g:price>5 EUR</g:price></g:shipping>
              <g:product_detail><g:attribute_name>Fit</g:attribute_name>
                <g:attribute_value>Slim</g:attribute_value></g:product_detail>
            </{item}>{end}
            """);
        Assert.Equal(["brand", "price", "material", "Fit"], built.Attributes);
        Assert.Equal(["B & O; 1299; wool+silk; Slim"], built.Items);
        Assert.Equal(("id", "EUR"), (built.Table.Definition.IdColumn, built["price"].Unit?.Symbol));
    }
}
