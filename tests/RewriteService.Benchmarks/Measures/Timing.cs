namespace RewriteService.Benchmarks.Measures;

/// <param name="Microseconds">For each query.</param>
/// <param name="Bytes">Allocated by one query, on average.</param>
internal sealed record Timing(double[] Microseconds, long Bytes);
