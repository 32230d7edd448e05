namespace RewriteService.Core.Tests.Support;

internal static class Seeds
{
    /// <summary>FUZZ_SCALE multiplies the cases of every seeded test, for a long run.</summary>
    public static int Scale { get; } = int.TryParse(Environment.GetEnvironmentVariable("FUZZ_SCALE"), out var scale) ? scale : 1;

    /// <summary>Runs a check once for each seed, and names the seed that fails.</summary>
    public static void Each(int count, Action<int> check)
    {
        for (var seed = 0; seed < count * Scale; seed++)
        {
            try
            {
                check(seed);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Failed with seed {seed}: {failure.Message}", failure);
            }
        }
    }
}
