using System.Diagnostics;

namespace RewriteService.Benchmarks.Measures;

/// <summary>
/// Times contenders in short turns, one after another, because a shared machine's speed drifts within seconds. A round
/// runs every query once, so that none finds the cache warmed by itself. A query's time is its median over the rounds.
/// </summary>
internal static class Race
{
    private const int Turns = 21;
    private const int LeastRounds = 3;

    private static readonly TimeSpan WarmUpTime = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan TurnTime = TimeSpan.FromSeconds(0.1);

    // A slow peer sits out the remaining turns once it has had this long.
    private static readonly TimeSpan MostTime = TimeSpan.FromSeconds(15);

    public static Timing[] Run(IEnumerable<Contender> contenders)
    {
        List<Runner> runners = [.. contenders.Select(contender => new Runner(contender.Runs))];
        runners.ForEach(runner => runner.WarmUp());
        for (var turn = 0; turn < Turns; turn++)
        {
            runners.ForEach(runner => runner.TakeTurn());
        }

        return [.. runners.Select(runner => runner.Timing())];
    }

    public static double Percentile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(int)Math.Ceiling(share * sorted.Length) - 1];
    }

    private sealed class Runner(Func<int>[] runs)
    {
        private readonly List<double[]> _rounds = [];
        private TimeSpan _spent;
        private long _allocated;

        public void WarmUp()
        {
            var clock = Stopwatch.StartNew();
            for (var query = 0; runs.Length > 0 && clock.Elapsed < WarmUpTime; query++)
            {
                runs[query % runs.Length]();
            }
        }

        public void TakeTurn()
        {
            if (runs.Length == 0 || (_rounds.Count >= LeastRounds && _spent > MostTime))
            {
                return;
            }

            var clock = Stopwatch.StartNew();
            while (clock.Elapsed < TurnTime)
            {
                RunRound();
            }

            _spent += clock.Elapsed;
        }

        public Timing Timing()
        {
            var medians = runs.Select((_, query) => Percentile(_rounds.Select(round => round[query]), 0.5));
            return new Timing([.. medians], _allocated / Math.Max(runs.Length, 1));
        }

        private void RunRound()
        {
            var round = new double[runs.Length];
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var query = 0; query < runs.Length; query++)
            {
                var started = Stopwatch.GetTimestamp();
                runs[query]();
                round[query] = (Stopwatch.GetTimestamp() - started) * 1e6 / Stopwatch.Frequency;
            }

            _allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            _rounds.Add(round);
        }
    }
}
