using RewriteService.Catalogs.Tests.Support;

namespace RewriteService.Catalogs.Tests.Inference;

public class PlaceTests
{
    private const string Point = "59.5, -10.25";

    [Theory]
    [InlineData("lat,lon\n59.5,-10.25", "location")]
    [InlineData("Longitude;Latitude\n-10,25;59,5", "location")]
    [InlineData("geolat,geolong\n59°30'N,10.25° W", "location")]
    [InlineData("a_lat,a_lng,b_lat,b_lng\n1.5,2.5,59.5,-10.25", "b_location")]
    [InlineData("price,coordinates\n5,\"59.5, -10.25\"", "coordinates")]
    [InlineData("price,lon_lat\n5,\"-10.25, 59.5\"", "lon_lat")]
    [InlineData("price,shape\n5,POINT (-10.25 59.5)", "shape")]
    [InlineData("""[{"_geoloc": {"lat": 59.5, "lng": -10.25}}]""", "_geoloc")]
    [InlineData("""[{"geometry": {"type": "Point", "coordinates": [-10.25, 59.5]}}]""", "geometry")]
    public void Places_are_inferred_and_init_says_how(string content, string name)
    {
        var built = Built.From(content);

        Assert.Equal([Point], built.Values(name));
        Assert.Empty(built.Warnings);
        Assert.Equal(built.Table.SnapshotId, built.FromInit(content).Table.SnapshotId);
    }

    [Fact]
    public void A_guessed_order_is_said_and_can_be_settled()
    {
        const string Content = """[{"location": [59.5, -10.25]}]""";

        Built.From(Content).WarnsOnce("-10.25, 59.5", "\"lonFirst\"");
        var settled = Built.From(Content, "'attributes': { 'location': { 'lonFirst': false } }");

        Assert.Equal([Point], settled.Values("location"));
        Assert.Empty(settled.Warnings);
    }

    [Fact]
    public void Swapped_columns_make_no_place()
    {
        var built = Built.From("lat,lon\n-120.5,37.5\n-121.5,38.5\n");

        Assert.Equal(["lat", "lon"], built.Attributes);
        built.WarnsOnce("make no place", "swapped");
    }

    [Fact]
    public void Points_that_are_wrong_do_not_stretch_the_scale()
    {
        var built = Built.From("lat,lon\n59.1,10.5\n60.9,10.5\n60.1,10.5\n0,0\n91,10.5\n");

        Assert.Equal((20, 1), (built["location"].Definition.Scale, built["location"].Histogram.Missing));
        built.WarnsOnce("line 6", "'91, 10.5' is not a place");
    }
}
