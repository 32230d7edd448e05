namespace RewriteService.Core.Answers;

internal static class Rounding
{
    /// <summary>Drops the noise of floating point, so that three steps of 0.1 read as 0.3.</summary>
    public static double Tidy(double number) => number switch
    {
        >= 1e3 => Math.Round(number * 1e6) / 1e6,
        > 1e-6 => Math.Round(number * 1e12) / 1e12,
        _ => number,
    };
}
