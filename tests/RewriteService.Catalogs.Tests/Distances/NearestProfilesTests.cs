using RewriteService.Catalogs.Distances.Similarity;

namespace RewriteService.Catalogs.Tests.Distances;

public sealed class NearestProfilesTests
{
    private const int Dimensions = 6;
    private const int Keep = 10;

    [Theory]
    [InlineData(2, 1.0)]
    [InlineData(11, 1.0)]
    [InlineData(320, 1.0)]
    [InlineData(321, 0.95)]
    [InlineData(3000, 0.9)]
    public void It_finds_what_a_plain_search_does(int count, double leastShare)
    {
        var random = new Random(count);

        // Sixty-fourths keep every sum exact, so the two ways of computing a gap agree to the bit.
        float[][] points =
            [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, Dimensions).Select(_ => random.Next(64) / 64f).ToArray())];
        var nearest = new NearestProfiles(ProfilesOf(points), Keep, CancellationToken.None);

        var (found, wanted) = (0, 0);
        for (var value = 0; value < count; value += 1 + count / 100)
        {
            var plain = Enumerable.Range(0, count)
                .Where(other => other != value)
                .Select(other => new NearestProfiles.Near(other, points[value].Zip(points[other], (x, y) => (x - y) * (x - y)).Sum()))
                .OrderBy(near => near.Gap)
                .ToList();
            var row = nearest[value].ToArray();
            Assert.Equal(plain.Intersect(row), row);
            (found, wanted) = (found + plain.Take(Keep).Intersect(row).Count(), wanted + Math.Min(Keep, count - 1));
        }

        Assert.InRange((double)found / wanted, leastShare, 1);
    }

    private static Profiles ProfilesOf(float[][] points) => new(
        [.. Enumerable.Range(0, points.Length + 1).Select(value => value * Dimensions)],
        [.. points.SelectMany(point => point.Select((weight, dimension) => new Profiles.Feature(dimension, weight)))],
        Array.ConvertAll(points, point => point.Sum(weight => weight * weight)),
        Dimensions);
}
