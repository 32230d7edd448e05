using RewriteService.Core;
using RewriteService.Core.Distances;
using RewriteService.Core.Statistics;

namespace RewriteService.Catalogs.Tests.Distances;

public sealed class ListedPairsTests
{
    private const string Header = "attribute,from,to,distance\n";

    private const string Catalog = """
        group,brand,size,price
        tv,Sony,13.3,100
        tv,LG,1299,110
        phone,Sony,50,900
        phone,Nokia,50,950
        """;

    private const string Settings = """
        "table": "shop", "catalog": "catalog.csv", "distances": "distances.csv",
        "attributes": {
          "brand": { "type": "categorical", "aliases": { "LG": ["Lucky Goldstar"] } },
          "size": { "type": "numeric", "distance": "table", "unit": "in" },
          "price": { "type": "numeric" }
        }
        """;

    [Fact]
    public void A_listed_pair_overrides_the_learned_one_in_its_own_direction()
    {
        var built = Build(Header + " BRAND , sony ,lucky goldstar,1");

        Assert.Equal(new Neighbour("LG", 1, DistanceSource.Listed), built.Pair("brand", "Sony", "LG"));
        Assert.Equal(DistanceSource.Catalog, built.Pair("brand", "LG", "Sony").Source);
        Assert.Empty(built.Warnings);
    }

    [Theory]
    [InlineData(Header + "size,13.3,1299,0.125")]
    [InlineData(Header + "size,13.3 in,\"1,299\",12.5%")]
    [InlineData(Header + "size,33.782 cm,1299.0,.125")]
    [InlineData("attribute;from;to;distance\nsize;13,3;1.299;0,125")]
    [InlineData("attribute;from;to;distance\nsize;13.3;1.299;0.125")]
    [InlineData("Distance\tTo\tFrom\tAttribute\tNote\n1.25E-1\t1299\t13,3\tsize\tchecked")]
    [InlineData("""[{ "attribute": "size", "from": 13.3, "to": 1299, "distance": 0.125 }]""")]
    public void Numbers_may_be_written_in_any_usual_way(string file) =>
        Assert.Equal([new ValueDistance("size", 13.3, 1299, 0.125, DistanceSource.Listed)], Build(file).Stored("size"));

    [Theory]
    [InlineData("barnd,Sony,LG,0.2", "line 2: there is no attribute 'barnd' (did you mean 'brand'?)")]
    [InlineData("price,100,110,0.2\nprice,110,100,0.2", "set \"distance\": \"table\" on it (2 such rows).")]
    [InlineData(
        "brand,Sony,Lg,0.2\nbrand,Sony,Sharp,0.2", "line 3: no item has the brand 'Sharp', so the row was not used")]
    [InlineData("brand,Sharp,Sony,0.2", "no item has the brand 'Sharp', but the row still serves")]
    [InlineData("brand,Sony,SONY,0.2", "always at 0 from itself")]
    [InlineData("brand,Sony,LG,0.2\nbrand,sony,LG,0.7", "line 3: 'sony' to 'LG' is also listed above")]
    public void A_doubtful_row_gets_a_warning(string rows, string warning) =>
        Assert.Contains(warning, Assert.Single(Build(Header + rows).Warnings));

    [Fact]
    public void The_later_of_two_rows_counts() =>
        Assert.Equal(0.7, Build(Header + "brand,Sony,LG,0.2\nbrand,Sony,LG,0.7").Pair("brand", "Sony", "LG").Distance);

    [Fact]
    public void A_value_that_the_catalog_lacks_can_have_neighbours() =>
        Assert.Equal(0.2, Build(Header + "brand,Sharp,Nokia,0.2").Pair("brand", "sharp", "Nokia").Distance);

    [Theory]
    [InlineData(
        Header + "brand,Sony,LG,1.5", "line 2, column 'distance': expected a number from 0 to 1, but got '1.5'")]
    [InlineData(Header + "brand,Sony,LG,-0.1", "but got '-0.1'")]
    [InlineData(Header + "brand,Sony,LG,0.5 kg", "but got '0.5 kg'")]
    [InlineData(Header + "brand,Sony,LG,", "but got nothing")]
    [InlineData(Header + "brand,,LG,0.5", "line 2, column 'from': the field is empty")]
    [InlineData(Header + "size,50,big,0.5", "line 2, column 'to': 'size' takes a number (in), but got 'big'")]
    [InlineData("attribute,from,to,weight\nbrand,Sony,LG,0.5", "has no column 'distance'")]
    public void A_broken_file_is_refused_with_the_place(string file, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Build(file)).Message);

    [Fact]
    public void In_a_split_catalog_a_row_serves_each_table_that_has_its_values_or_the_one_that_it_names()
    {
        var built = Build(
            "attribute,from,to,distance,table\nbrand,Sony,LG,0.21,\n"
                + "brand,LG,Sony,0.22,tv\nbrand,LG,Sony,0.23,phone\nbrand,LG,Sony,0.24,car",
            "\"splitBy\": \"group\", " + Settings.Replace("\"table\": \"shop\", ", ""));

        Assert.Equal(0.21, built.Only("tv").Pair("brand", "Sony", "LG").Distance);
        Assert.Equal(0.22, built.Only("tv").Pair("brand", "LG", "Sony").Distance);
        Assert.Equal(0.23, built.Only("phone").Pair("brand", "LG", "Sony").Distance);
        Assert.Equal(
            ["distances.csv, line 4", "distances.csv, line 5"],
            built.Warnings.Select(warning => warning.Split(':')[0]).Order());
    }

    private static Built Build(string distances, string settings = Settings) =>
        Built.From(settings, ("catalog.csv", Catalog), ("distances.csv", distances));
}
