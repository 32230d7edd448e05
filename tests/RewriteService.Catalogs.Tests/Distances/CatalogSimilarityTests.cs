using RewriteService.Catalogs.Distances.Similarity;
using RewriteService.Core.Statistics;

namespace RewriteService.Catalogs.Tests.Distances;

public sealed class CatalogSimilarityTests
{
    private const string Settings = """
        "catalog": "catalog.csv",
        "attributes": {
          "brand": { "type": "categorical" }, "kind": { "type": "categorical", "separator": "|" }, "price": { "type": "numeric" }
        }
        """;

    [Fact]
    public void Brands_rank_by_how_alike_their_prices_are_and_spread_over_the_scale()
    {
        var built = Build(
            [.. "ABCDE".SelectMany((brand, tier) => Enumerable.Range(0, 20).Select(i => $"{brand},tv,{100 * tier + 7 * i}"))]);

        Assert.Equal(["B", "C", "D", "E"], built.Ranking("brand", "A"));
        Assert.Equal(["D", "C", "B", "A"], built.Ranking("brand", "E"));
        Assert.Equal((0.1, 0.9), (built.Stored("brand").Min(pair => pair.Distance), built.Stored("brand").Max(pair => pair.Distance)));
        Assert.All(built.Stored("brand"), pair => Assert.Equal(DistanceSource.Catalog, pair.Source));
    }

    [Fact]
    public void A_list_describes_by_each_of_its_values()
    {
        var built = Build("A,x|y,1", "B,y|z,1", "C,v|w,1", "C,v|w,1");

        Assert.Equal(["B", "C"], built.Ranking("brand", "A"));
    }

    [Fact]
    public void Values_that_are_listed_together_are_near()
    {
        var built = Build("A,x|y,1", "A,v|w,1", "A,v|w,1", "A,v|w,1");

        Assert.Equal("y", built.Ranking("kind", "x")[0]);
        Assert.Equal("w", built.Ranking("kind", "v")[0]);
    }

    [Fact]
    public void A_missing_cell_lies_between_agreeing_and_differing()
    {
        var built = Build("A,x,1", "Same,x,1", "Unknown,,1", "Other,y,1", "Other,y,1");

        Assert.Equal(["Same", "Unknown", "Other"], built.Ranking("brand", "A"));
    }

    [Fact]
    public void Of_two_values_that_are_as_alike_the_rarer_is_further()
    {
        var built = Build(["A,x,1", "Rare,x,1", "Far,y,9", .. Enumerable.Repeat("Common,x,1", 4)]);

        Assert.Equal((0.1, 0.15), (built.Pair("brand", "A", "Common").Distance, built.Pair("brand", "A", "Rare").Distance));
    }

    [Fact]
    public void Rare_twins_do_not_push_the_usual_nearest_value_up_the_scale()
    {
        var scale = new GapScale(least: 0, usual: 0.5, most: 1);

        Assert.Equal([0.1, 0.15, 0.2, 0.55, 0.9], new[] { 0, 0.25, 0.5, 0.75, 1 }.Select(gap => Math.Round(scale.DistanceOf(gap), 3)));
    }

    [Fact]
    public void Chance_differences_stay_near_the_middle_of_the_scale()
    {
        var random = new Random(1);
        var built = Build([.. Enumerable.Range(0, 8000).Select(_ => $"B{random.Next(5)},k{random.Next(3)},{random.Next(1000)}")]);

        Assert.Equal(20, built.Stored("brand").Length);
        Assert.All(built.Stored("brand"), pair => Assert.InRange(pair.Distance, 0.35, 0.65));
    }

    [Fact]
    public void Nothing_is_made_up_where_the_catalog_cannot_tell_values_apart()
    {
        Assert.Empty(Build("A,x,1", "B,x,1", "C,x,1").Stored("brand"));
        Assert.Empty(Build("A,x,1", "B,y,1", "C,z,1").Stored("brand"));
    }

    [Fact]
    public void Yes_is_no_substitute_for_no() => Assert.Equal(1, Build("yes,x,1", "no,x,2").Pair("brand", "yes", "no").Distance);

    [Fact]
    public void Many_values_keep_only_their_nearest_few()
    {
        var built = Build([.. Enumerable.Range(0, 5000).Select(i => $"M{i},k{i % 5},{i}")]);

        Assert.Equal(50_000, built.Stored("brand").Length);
        Assert.Equal(["M2495", "M2505"], built.Ranking("brand", "M2500")[..2].Order());
    }

    [Fact]
    public void The_order_of_the_rows_does_not_change_the_snapshot()
    {
        var random = new Random(2);
        string[] rows =
            [.. Enumerable.Range(0, 6000).Select(_ => $"B{random.Next(1500)},k{random.Next(3)}|k{random.Next(4)},{random.Next(90)}")];
        var first = Build(rows).Table.SnapshotId;
        random.Shuffle(rows);

        Assert.Equal(first, Build(rows).Table.SnapshotId);
    }

    private static Built Build(params string[] rows) => Built.From(Settings, ("catalog.csv", Built.Lines("brand,kind,price", rows)));
}
