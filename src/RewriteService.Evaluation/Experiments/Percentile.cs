namespace RewriteService.Evaluation.Experiments;

internal static class Percentile
{
    /// <summary>Interpolates between the two nearest ranks, so the 50th is the usual median.</summary>
    public static double Of(IEnumerable<double> values, double percent)
    {
        double[] sorted = [.. values.Order()];
        var rank = percent / 100 * (sorted.Length - 1);
        return double.Lerp(sorted[(int)rank], sorted[(int)Math.Ceiling(rank)], rank - (int)rank);
    }
}
