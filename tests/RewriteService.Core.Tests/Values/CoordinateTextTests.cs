using RewriteService.Core.Values;

namespace RewriteService.Core.Tests.Values;

public sealed class CoordinateTextTests
{
    [Theory]
    [InlineData("-33.5,-70.26")]
    [InlineData("(-33.5, -70.26)")]
    [InlineData("-33.5 -70.26")]
    [InlineData("-３３.５, -７０.２６")]
    [InlineData("33.5° S, 70.26° W")]
    [InlineData("33,5S 70,26W")]
    [InlineData("33°30'S 70°15'36\"W")]
    [InlineData("POINT(-70.26 -33.5)")]
    [InlineData("SRID=4326;POINT Z (-70.26 -33.5 520)")]
    public void A_point_is_read_as_people_and_programs_write_it(string text) =>
        Assert.Equal("-33.5, -70.26", $"{CoordinateText.Point(text)}");

    [Theory]
    [InlineData("")]
    [InlineData("60.1")]
    [InlineData("1, 2, 3")]
    [InlineData("Paris, TX")]
    [InlineData("NEW")]
    [InlineData("33°75'S 70°15'W")]
    [InlineData("SRID=3857;POINT(10 60)")]
    public void What_is_no_point_is_not_guessed_at(string text) => Assert.Null(CoordinateText.Point(text));
}
