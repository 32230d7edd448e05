using RewriteService.Catalogs.Tests.Distances;
using RewriteService.Core.Distances;
using RewriteService.Core.Statistics;
using static RewriteService.Catalogs.Tests.Trails.Boutique;

namespace RewriteService.Catalogs.Tests.Trails;

public sealed class LearningTests
{
    [Fact]
    public void One_move_only_nudges_what_the_catalog_says()
    {
        var (before, after) = (After((1, "red")), After((1, "red 007")));

        Assert.Equal(["Pink", "Blue", "Green"], after.Ranking("colour", "Red"));
        Assert.Equal(DistanceSource.Catalog, after.Pair("colour", "Red", "Pink").Source);
        Assert.Equal(DistanceSource.Trails, after.Pair("colour", "Red", "Green").Source);
        Assert.InRange(
            before.Pair("colour", "Red", "Green").Distance - after.Pair("colour", "Red", "Green").Distance, 0.01, 0.2);
    }

    [Fact]
    public void A_trail_may_name_a_whole_product()
    {
        var built = With(Trail((50, "red hat")), $"\"product\": \"group\", {Keys}");

        Assert.Equal(DistanceSource.Trails, built.Pair("colour", "Red", "Green").Source);
    }

    [Fact]
    public void Many_moves_overrule_the_catalog_in_their_own_direction()
    {
        var built = After((200, "red 007"), (50, "red blue"));

        Assert.Equal(["Green", "Blue", "Pink"], built.Ranking("colour", "Red"));
        Assert.InRange(built.Pair("colour", "Red", "Green").Distance, 0.1, 0.2);
        Assert.InRange(built.Pair("colour", "Red", "Blue").Distance, 0.5, 0.6);
        Assert.Equal(new Neighbour("Red", 0.9, DistanceSource.Catalog), built.Pair("colour", "Green", "Red"));
    }

    [Theory]
    [InlineData("red 007 007:cart", "red blue", 2)]
    [InlineData("red 007 007:purchase", "red blue blue:add_to_cart", 1)]
    [InlineData("red 007:Order", "red blue:view", 5)]
    public void Carts_outweigh_views_and_purchases_outweigh_carts(string heavy, string light, int times) =>
        Assert.Equal("Green", After((50, heavy), (50 * times, light)).Ranking("colour", "Red")[0]);

    [Theory]
    [InlineData("red red blue blue", "red blue")]
    [InlineData("red plain blue", "red blue")]
    [InlineData("red gone blue", "red blue")]
    [InlineData("red 007:impression pink:remove_from_cart blue", "red blue")]
    [InlineData("red blue red blue red blue", "red blue red")]
    [InlineData("RED 7.0", "red 007")]
    [InlineData("red blue blue:cart blue:purchase", "red blue:purchase")]
    public void These_visits_teach_the_same(string one, string other)
    {
        Assert.Equal(After((5, other)).Stored("colour"), After((5, one)).Stored("colour"));
        Assert.NotEqual(After((5, "red")).Stored("colour"), After((5, one)).Stored("colour"));
    }

    [Fact]
    public void A_purchase_credits_the_move_that_led_to_its_value() =>
        Assert.Equal("Blue", After((50, "red blue blue2:purchase"), (200, "red pink")).Ranking("colour", "Red")[0]);

    [Fact]
    public void No_move_runs_from_one_visit_into_the_next() =>
        Assert.DoesNotContain(
            After((9, "red"), (9, "007")).Stored("colour"), pair => pair.Source == DistanceSource.Trails);

    [Fact]
    public void Substitutes_are_further_for_a_value_that_shoppers_stay_with()
    {
        var (fickle, loyal) = (After((50, "red blue")), After((50, "red blue"), (450, "red red2")));

        Assert.InRange(
            loyal.Pair("colour", "Red", "Blue").Distance - fickle.Pair("colour", "Red", "Blue").Distance, 0.15, 0.3);
    }

    [Fact]
    public void In_a_list_the_move_is_from_the_values_given_up_to_those_gained()
    {
        var moved = After((1, "red blue")).Stored("tags").Where(pair => pair.Source == DistanceSource.Trails);

        Assert.Equal([("warm", "cool")], moved.Select(pair => (pair.From.ToString(), pair.To.ToString())));
    }

    [Fact]
    public void Each_table_of_a_split_catalog_learns_from_its_own_items()
    {
        var built = With(Trail((50, "red 007 blue blue2")), "\"splitBy\": \"group\", " + Keys);

        Assert.Equal(["Red>Blue"], Moved(built.Only("dress")));
        Assert.Equal(["Green>Blue"], Moved(built.Only("hat")));

        static IEnumerable<string> Moved(Built table) => table.Stored("colour")
            .Where(pair => pair is { Source: DistanceSource.Trails, Distance: < 0.5 })
            .Select(pair => $"{pair.From}>{pair.To}");
    }

    [Fact]
    public void Shuffled_rows_with_times_give_the_same_snapshot()
    {
        var random = new Random(3);
        string[] items = ["red", "red2", "pink", "blue", "007"], events = ["view", "view", "cart", "purchase"];
        string[] rows =
            [.. Enumerable.Range(0, 500)
                .Select(time => $"{random.Next(80)},{time},{items[random.Next(5)]},{events[random.Next(4)]}")];
        var first = With(Built.Lines("visit,time,item,event", rows)).Table.SnapshotId;
        random.Shuffle(rows);

        Assert.Equal(first, With(Built.Lines("visit,time,item,event", rows)).Table.SnapshotId);
    }
}
