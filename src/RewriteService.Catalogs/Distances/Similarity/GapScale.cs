namespace RewriteService.Catalogs.Distances.Similarity;

/// <summary>
/// Spreads one attribute's gaps between profiles over the scale of distances, so that they trade sensibly against
/// numeric ones: its most alike pair costs what being 10% off a number does, and its least alike still beats a missing
/// value.
/// </summary>
/// <param name="least">The smallest gap, as a plain and not a squared distance, like the next two.</param>
/// <param name="usual">The gap from the usual item's value to its nearest other.</param>
internal sealed class GapScale(double least, double usual, double most)
{
    public const double Closest = 0.1;
    private const double Usual = 0.2;
    private const double Farthest = 0.9;

    /// <summary>
    /// A narrower range of gaps is mostly chance, so it is not stretched over the whole scale but stays near its
    /// middle.
    /// </summary>
    private const double MinRange = 0.2;

    /// <summary>Above the rounding error of a gap.</summary>
    private const double Noise = 0.002;

    /// <summary>Whether all pairs are equally alike.</summary>
    public bool IsFlat => most - least < Noise;

    public double DistanceOf(double gap)
    {
        var stretch = Math.Min(1, (most - least) / MinRange);
        return IsFlat ? 0.5 : 0.5 + stretch * (Spread(Math.Clamp(gap, least, most)) - 0.5);
    }

    /// <summary>
    /// A straight line, bent if need be so that two rare twins do not leave every common value without a near one.
    /// </summary>
    private double Spread(double gap)
    {
        var straight = Between(gap, (least, Closest), (most, Farthest));
        return Between(usual, (least, Closest), (most, Farthest)) <= Usual || most - usual < MinRange ? straight
            : gap <= usual ? Between(gap, (least, Closest), (usual, Usual))
            : Between(gap, (usual, Usual), (most, Farthest));
    }

    private static double Between(double gap, (double Gap, double Distance) low, (double Gap, double Distance) high) =>
        low.Distance + (high.Distance - low.Distance) * (gap - low.Gap) / (high.Gap - low.Gap);
}
