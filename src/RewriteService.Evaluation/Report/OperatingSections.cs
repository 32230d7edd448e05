using RewriteService.Evaluation.Conclusions;
using RewriteService.Evaluation.Experiments;
using RewriteService.Evaluation.Planning;
using RewriteService.Evaluation.Report.Charts;
using RewriteService.Evaluation.Results;
using static RewriteService.Evaluation.Formatting.Figures;

namespace RewriteService.Evaluation.Report;

/// <summary>What a shop also needs to know: whether k is reached, how fast, and for how long after a build.</summary>
internal sealed class OperatingSections(EvaluationResults results)
{
    public Html Reach()
    {
        Method[] methods = [.. Comparison.Methods(results).Skip(1)];
        var promises = results.Estimates.Select(accuracy =>
            $"{accuracy.Algorithm} expected k items for {Queries(accuracy.Promised)} and got them for "
                + $"{Number(accuracy.Delivered)}");
        var bars = Plots.Bars(
            Scale.Covering("Share of the queries that fell short", 0, 1, Share),
            [.. methods.Select(method =>
                new Bar(method.Name, Palette.Of(method), method.Score.ReachedK, Share(method.Score.ReachedK)))],
            labelRoom: 0.07);
        var table = Html.Table(
            ["Method", "Reaches k", "Still finds nothing"],
            methods.Select(method =>
                new[] { method.Name, Share(method.Score.ReachedK), Share(method.Score.MatchedNothing) }));
        var largest = results.Estimates
            .SelectMany(accuracy => accuracy.Points)
            .Max(point => Math.Max(point.Estimate, point.Count));
        var scatters = results.Estimates.Select(accuracy => Estimates(accuracy, largest));
        return Html.Section(
            "reach",
            "Is k really reached?",
            "The paper's algorithms stop when an estimate reaches k, and the estimate takes the attributes to be "
                + $"independent. At T = {Setting.PaperT}, {string.Join("; ", promises)}. A dot below the diagonal "
                + "found fewer items than were estimated.",
            Figure.Grid([Figure.Of("How often k is reached", bars, table, 1040, 270), .. scatters]));
    }

    public Html Latency()
    {
        var latencies = results.LatencyMicroseconds;
        string[] names = ["median", "90th", "95th", "99th"];
        Curve[] curves = [.. latencies.Select(Percentiles)];
        var x = Scale.Linear("Percentile", [0, 1, 2, 3], place => names[(int)place]);
        var y = Scale.Covering("Time for a query", 0, latencies.Max(latency => latency.P99), Time);
        var table = Html.Table(
            ["Method", .. names], curves.Select(curve => curve.Values.Select(Time).Prepend(curve.Name)));
        return Html.Section(
            "latency",
            "Latency",
            $"With the recommended settings a query takes {Time(latencies[0].P50)} at the median and "
                + $"{Time(latencies[0].P99)} at the 99th percentile. That is the time to resolve and rewrite it on one "
                + $"thread of this machine, without HTTP or JSON, as the median of {LatencyExperiment.Passes} passes."
                + (LatencyExperiment.IsDebugBuild
                    ? " This is a debug build; a release build is several times faster."
                    : ""),
            Figure.Grid(
                Figure.Of("Time by percentile", Plots.Lines(x, y, x.Ticks, curves), table: null),
                Figure.Card("The figures", table)));
    }

    public Html Staleness()
    {
        var x = Scale.Linear("Headroom on k", [0, 0.2, 0.4, 0.6, 0.8, 1], headroom => "+" + Share(headroom));
        var losses = results.Staleness.GroupBy(point => point.Gone).ToList();
        Curve[] reach =
        [
            .. losses.Select((loss, i) => new Curve(
                loss.Key == 0 ? "fresh" : $"{Share(loss.Key)} gone",
                i == 0 ? Palette.Reference : Palette.At(i),
                [.. loss.Select(point => point.ReachedK)])),
        ];
        var best = results.Recommended;
        Curve cost = new(
            best.Setting.ToString(), Palette.Of(best.Algorithm), [.. losses[0].Select(point => point.MeanDist)]);
        var reached = Scale.Covering(
            "Reaches k", Math.Min(0.95, results.Staleness.Min(point => point.ReachedK)), 1, Share);
        var distance = Scale.Covering("Mean-Dist", 0, cost.Values.Max());
        var headrooms = StalenessExperiment.Headrooms;
        return Html.Section(
            "staleness",
            "When the snapshot is stale",
            "Counts are exact as of the build, and a filter that holds just k items falls short as soon as one of them "
                + "sells out. Asking for a little more than k mends that, winning back 99% of what a fresh snapshot "
                + "reaches. Each item is taken to go at random; a whole brand going at once hits fewer "
                + "queries, harder.",
            Html.Table(
                ["Items gone", "Still reaches k", "Headroom that mends it", "Then reaches k", "Mean-Dist with it"],
                losses.Skip(1).Select(loss => Remedy(loss.First()))),
            Figure.Grid(
                Figure.Lines("How often k is still reached", x, reached, headrooms, reach, Share),
                Figure.Lines("What the headroom costs", x, distance, headrooms, [cost], Distance)));
    }

    /// <summary>
    /// The recommended setting is dashed where its algorithm is drawn a second time, as the paper would run it.
    /// </summary>
    private static Curve Percentiles(Latency latency) => new(
        latency.Setting.ToString(),
        Palette.Of(latency.Algorithm) with
        {
            Dashes = latency.Setting == new Setting(latency.Setting.Algorithm) ? null : Palette.LongDashes,
        },
        [latency.P50, latency.P90, latency.P95, latency.P99]);

    private string[] Remedy(StalePoint bare)
    {
        if (StalenessExperiment.Remedy(results.Staleness, bare.Gone) is not { } remedy)
        {
            return
            [
                Share(bare.Gone), Share(bare.ReachedK), $"none up to +{Share(StalenessExperiment.Headrooms[^1])}", "",
                "",
            ];
        }

        var workload = results.Workload;
        var k = workload.MinK == workload.MaxK
            ? $" (k = {Number(StalenessExperiment.WithHeadroom(workload.MinK, remedy.Headroom))})"
            : "";
        var headroom = remedy.Headroom == 0 ? "none needed" : $"+{Share(remedy.Headroom)}{k}";
        return [Share(bare.Gone), Share(bare.ReachedK), headroom, Share(remedy.ReachedK), Distance(remedy.MeanDist)];
    }

    private static Html Estimates(EstimateAccuracy accuracy, double largest)
    {
        var x = Scale.Logarithmic("Estimate", 0, largest, Number);
        var points = accuracy.Points.Select(point => (point.Estimate, (double)point.Count));
        return Figure.Of(
            $"{accuracy.Algorithm}: the estimate against the true count",
            Plots.Scatter(x, x with { Title = "True count" }, Palette.Of(accuracy.Algorithm), points),
            Html.Table(
                ["Answers", "Figure"],
                [
                    ["Estimated at k or more", Number(accuracy.Promised)],
                    ["Of those, really k or more", Number(accuracy.Delivered)],
                    ["Estimate within a factor of two", Share(accuracy.WithinFactorOfTwo)],
                ]));
    }
}
