using System.Text;
using RewriteService.Catalogs.Tests.Support;
using RewriteService.Core;
using RewriteService.Core.Schema;
using RewriteService.TestSupport;

namespace RewriteService.Catalogs.Tests.Settings;

public class TableJsonTests
{
    private const string Catalog = """
        sku;kind;Brand Reg;size;price;tags;year;sleeve;in_stock
        a;TV;Sony;127 cm;1.299;x|y;2020;NA;yes
        b;TV;LG  Inc;140 cm;9,50;y;2024;-;no
        c;Shirt;LG Inc;M;20;;2021;Long;yes
        d;Shirt;Acme;XL;25;x;2021;NA;yes
        e;Shirt;Acme;S;25;x;2021;None;yes
        """;

    private const string EveryKey = """
        'table': 'sets', 'names': ['telly'], 'id': 'SKU', 'joint': false, 'dependencyThreshold': 0.8,
        'delimiter': ';', 'headerLine': 1,
        'encoding': 'utf-8', 'decimalMark': ',', 'attributes': {
          'brand': { 'column': 'brand_reg', 'field': 'brand.keyword', 'aliases': { 'LG': ['LG Inc'] },
            'distance': 'table', 'weight': 2 },
          'size': { 'type': 'numeric', 'unit': 'in', 'fieldUnit': 'cm', 'missing': ['S', 'M', 'XL'], 'scale': 20 },
          'price': { 'prefer': 'lower', 'fieldType': 'text' },
          'tags': { 'separator': '|', 'order': ['x', 'y'] },
          'in_stock': { 'fieldType': 'boolean', 'locked': true, 'multiValued': false } }
        """;

    [Fact]
    public void Every_key_reaches_the_table()
    {
        var built = Built.From(Catalog, EveryKey);
        var (table, brand, size) = (built.Table.Definition, built["brand"].Definition, built["size"].Definition);
        Assert.Equal(
            ("sets", "telly", "sku", false, 0.8),
            (table.Name, table.Names[0], table.IdColumn, table.Joint, table.DependencyThreshold));
        Assert.Equal(
            ("brand.keyword", DistanceKind.Table, 2, "LG"),
            (brand.Field, brand.Distance, brand.Weight, brand.Aliases.Keys.Single()));
        Assert.Equal(("cm", 20), (size.FieldUnit, size.Scale));
        Assert.Equal((Preference.Lower, true), (built["price"].Definition.Prefer, built["in_stock"].Definition.Locked));
        Assert.Equal("Sony; 50; 1299; x+y; yes", built.Items[0]);
        Assert.Equal("1.299", built["price"].Values.Spellings(built["price"].Values.Find(1299))[0]);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("'splitBy': 'kind'")]
    [InlineData(EveryKey)]
    public void The_printed_settings_build_the_same_tables(string? settings)
    {
        var first = Built.From(Catalog, settings);
        var again = Built.FromTableJson(
            Encoding.UTF8.GetBytes(first.Source.ToTableJson()), Encoding.UTF8.GetBytes(Catalog));
        Assert.Equal(first.Tables.Select(Figures.Of), again.Tables.Select(Figures.Of));
        Assert.Equal(first.Source.ToTableJson(), again.Source.ToTableJson());
        Assert.Empty(again.Warnings);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_file_as_Windows_saves_and_people_type_it_is_read(string name)
    {
        using var folder = new TemporaryFolder();
        folder.Write("data/Größen.csv", Catalog);
        var encoding = Encoding.GetEncoding(name);
        var json = "// mine\r{ \"Catalog\": \"data\\\\Größen.csv\", \"id\": null, \"attributes\": { \"Price\": { "
            + "\"Type\": \" "
            + "NUMERIC\", \"weight\": \"2\", }, }, }";
        var built = Built.From(
            CatalogSource.Open(folder.Write("anything.txt", [.. encoding.GetPreamble(), .. encoding.GetBytes(json)])));
        Assert.Equal(("Größen", 2), (built.Table.Name, built["price"].Definition.Weight));
    }

    [Fact]
    public void All_faults_come_at_once_with_the_nearest_key()
    {
        var message = Built.Refusal(
            Catalog,
            "'trials': 'x', 'joint': 7, 'joint': 1, 'attributes': { 'a': { 'type': 'text', 'wieght': 1 }, 'b': 3 }");
        string[] faults =
        [
            "Did you mean 'trails'?", "\"joint\" must be true or false, not 7", "\"joint\" is given twice",
            "Did you mean 'weight'?",
            "\"attributes.a.type\" must be \"categorical\", \"numeric\", \"date\" or \"geo\", not \"text\"",
            "\"attributes.b\" must be an object",
        ];
        Assert.All(faults, fault => Assert.Contains(fault, message));
    }

    [Theory]
    [InlineData("""{ "catlog": "shop.csv" }""", "Did you mean 'catalog'?")]
    [InlineData("{\n \"catalog\": \"data\\shop.csv\" }", "line 2")]
    [InlineData("{ “catalog”: “shop.csv” }", "plain \" quotes")]
    [InlineData("""{ "catalog": "gone.csv" }""", "gone.csv does not exist")]
    [InlineData("""{ "catalog": "shop.csv", "encoding": "klingon" }""", "must name an encoding")]
    [InlineData("""{ "catalog": "shop.csv", "attributes": { "prize": {} } }""",
        "no column 'prize' for the attribute 'prize'. Did you mean 'price'?")]
    [InlineData(
        """{ "catalog": "shop.csv", "attributes": [{ "name": "price" }] }""", "\"attributes\" must be an object")]
    [InlineData("""{ "catalog": { "type": "mysql" } }""", "\"postgresql\"")]
    public void A_mistake_is_named(string json, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(
            () => Built.FromTableJson(Encoding.UTF8.GetBytes(json), Encoding.UTF8.GetBytes(Catalog))).Message);

    [Fact]
    public void Items_with_a_field_called_catalog_are_not_settings() =>
        Assert.Equal(
            2,
            Built.From(
                "{\"catalog\":\"spring\",\"price\":1}\n{\"catalog\":\"autumn\",\"price\":2}\n",
                name: "shop.json").Table.Items);
}
