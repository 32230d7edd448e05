using RewriteService.Core;
using RewriteService.Evaluation.Planning;
using RewriteService.Evaluation.Recounting;
using RewriteService.Evaluation.Results;
using RewriteService.Evaluation.Workloads;

namespace RewriteService.Evaluation.Experiments;

/// <summary>
/// How often k is still reached once some of the items have gone, and how much more than k to ask for. Each item is
/// taken to go on its own, so the chance follows exactly from an answer's count, with none of the noise of one random
/// removal.
/// </summary>
internal static class StalenessExperiment
{
    /// <summary>Headroom has mended the loss once it wins back this much of what a fresh snapshot reaches.</summary>
    public const double Mended = 0.99;

    public static IReadOnlyList<double> SharesGone { get; } = [0, 0.01, 0.05, 0.1];

    public static IReadOnlyList<double> Headrooms { get; } = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 1];

    public static int WithHeadroom(int k, double headroom) =>
        Math.Min(Limits.MaxK, k + (int)Math.Ceiling(k * headroom - 1e-9));

    /// <summary>What one query matches at each headroom.</summary>
    public static Recount[] Ask(Case @case, Setting setting, CancellationToken cancellation)
    {
        using var recounter = new Recounter(@case.Rows, @case.Query);
        return
        [
            .. Headrooms.Select(headroom =>
                recounter.Of(Rewriter.Rewrite(@case.Under(setting, WithHeadroom(@case.K, headroom)), cancellation))),
        ];
    }

    public static StalePoint[] Summarize(IReadOnlyList<Case> cases, Recount[][] recounts) =>
    [
        .. from gone in SharesGone
           from headroom in Headrooms.Index()
           let answers = cases.Zip(recounts, (@case, recount) => (@case.K, Recount: recount[headroom.Index]))
           select new StalePoint(
               gone,
               headroom.Item,
               answers.Average(answer => ChanceOfKeeping(answer.K, answer.Recount.Items, gone)),
               answers.Average(answer => answer.Recount.MeanDist(answer.K))),
    ];

    /// <summary>The least headroom that mends a loss, if any that was tried does.</summary>
    public static StalePoint? Remedy(IReadOnlyList<StalePoint> points, double gone)
    {
        var fresh = points.First(point => point is { Gone: 0, Headroom: 0 });
        return points.FirstOrDefault(point => point.Gone == gone && point.ReachedK >= Mended * fresh.ReachedK);
    }

    /// <summary>
    /// The chance that at least k of the items are left: a binomial tail, summed in logarithms to stay in range.
    /// </summary>
    public static double ChanceOfKeeping(int k, int items, double gone)
    {
        if (items < k)
        {
            return 0;
        }

        if (gone == 0)
        {
            return 1;
        }

        var logChance = items * Math.Log(gone);
        var tooFew = 0.0;
        for (var left = 0; left < k; left++)
        {
            tooFew += Math.Exp(logChance);
            logChance += Math.Log((items - left) / (left + 1.0) * (1 - gone) / gone);
        }

        return Math.Clamp(1 - tooFew, 0, 1);
    }
}
