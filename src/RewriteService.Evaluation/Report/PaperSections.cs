using RewriteService.Core.Algorithms;
using RewriteService.Core.Requests;
using RewriteService.Evaluation.Conclusions;
using RewriteService.Evaluation.Planning;
using RewriteService.Evaluation.Report.Charts;
using RewriteService.Evaluation.Results;
using static RewriteService.Evaluation.Formatting.Figures;

namespace RewriteService.Evaluation.Report;

/// <summary>The paper's own figures, redrawn from these results.</summary>
internal sealed class PaperSections(EvaluationResults results)
{
    private static readonly double[] Budgets = [.. Plan.Budgets.Select(t => (double)t)];
    private static readonly Scale EpsilonScale = Scale.Linear("epsilon", [0, 0.2, 0.4, 0.6, 0.8, 1], Number);
    private static readonly Scale BudgetScale = new("T", [1, 2, 5, 10, 20, 50, 100, 200], Number, Math.Log10);

    public Html StepSize()
    {
        var panels = Plan.Stepping.Select(algorithm => (
            algorithm.Name,
            Plan.EpsilonBudgets
                .Select((t, i) => OverEpsilon($"T = {t}", Palette.At(i), new Setting(algorithm, t)))
                .ToArray()));
        var best = Plan.Stepping.Select(algorithm =>
            Plan.Epsilons
                .Select(epsilon => results[new Setting(algorithm, Epsilon: epsilon)])
                .MinBy(run => run.MeanDist)!);
        var winners = string.Join(" and ", best.Select(run => $"{run.Algorithm} does best at {Number(run.Epsilon)}"));
        return Html.Section(
            "epsilon",
            "The step size, epsilon",
            "greedy and dp widen an attribute by epsilon at each step. Small steps can run out before k is reached, "
                + $"and large ones overshoot; a step of 1 drops the attribute. At T = {Setting.PaperT}, {winners}.",
            Panels([.. panels]));
    }

    public Html Budget()
    {
        var overT = AllMethods(Budgets, (algorithm, t) => new Setting(algorithm, (int)t), score => score.MeanDist);
        var overEpsilon =
            AllMethods(
                Plan.Epsilons,
                (algorithm, epsilon) => new Setting(algorithm, Plan.ComparisonT, epsilon),
                score => score.MeanDist);
        var scale = Scale.Covering("Mean-Dist", 0, overT.Concat(overEpsilon).Max(curve => curve.Values.Max()));
        return Html.Section(
            "budget",
            "The budget, T",
            "T is how many relaxed queries an algorithm may evaluate. A line without markers is a method that the "
                + "setting does not affect.",
            Figure.Grid(
                Figure.Lines("Mean-Dist against T, at epsilon 0.1", BudgetScale, scale, Budgets, overT, Distance),
                Figure.Lines(
                    "Mean-Dist against epsilon, at T = 10", EpsilonScale, scale, Plan.Epsilons, overEpsilon, Distance),
                results.HasExactAlgorithms ? CloseUp(overT) : Html.None,
                IndexWork()));
    }

    public Html Dependencies()
    {
        const string Meaning = "Where one requested value implies another, as a model implies its brand, one of the "
            + "two can be dropped first. ";
        var panels = Plan.DependencyBases.Select(setting => (
            setting.ToString(),
            Enum.GetValues<DependencyHandling>()
                .Select((handling, i) =>
                    OverEpsilon(
                        RequestReader.NameOf(handling), Palette.At(i), setting with { Dependencies = handling }))
                .ToArray()));
        return results.QueriesWithDependency == 0
            ? Html.Section(
                "dependencies", "Dependencies", Meaning + "That changes the answer to none of these queries.")
            : Html.Section(
                "dependencies",
                "Dependencies",
                Meaning + $"That changes the answer to {Number(results.QueriesWithDependency)} of the "
                    + $"{Queries(results.Workload.Evaluated)}. The charts average over them all.",
                Panels([.. panels]));
    }

    public Html Findings() => Html.Section(
        "paper",
        "Do the paper's findings hold here?",
        "The paper measured its three algorithms on another catalog and another log. Figures are Mean-Dist at T = 20 "
            + "and epsilon 0.1 unless said otherwise. Better means lower by more than 2%, and a good choice is within "
            + "10% of the best.",
        Html.Of($"""
            <div class="scroll"><table>
            <thead><tr><th scope="col">The paper found</th><th scope="col">Here</th>
            <th scope="col">Evidence</th></tr></thead>
            <tbody>{results.PaperFindings.Select(finding => Html.Of(
                $"<tr><td>{finding.Claim}</td><td>{Badge(finding.Holds)}</td><td>{finding.Evidence}</td></tr>\n"))}
            </tbody>
            </table></div>
            """));

    private static Html Badge(bool? holds) => new(holds switch
    {
        true => "<span class=\"badge yes\">holds</span>",
        false => "<span class=\"badge no\">does not hold</span>",
        null => "<span class=\"badge\">not tested</span>",
    });

    private static Html CloseUp(Curve[] overT)
    {
        Curve[] curves = [.. overT.Where(curve => curve.Name is "tightest" or "nearest" or Comparison.Floor)];
        return Figure.Lines(
            "Close to the floor: what T buys tightest",
            BudgetScale,
            CloseScale(curves),
            Budgets,
            curves,
            value => Format(value, "0.0000"));
    }

    private Html IndexWork()
    {
        var curves =
            AllMethods(Budgets, (algorithm, t) => new Setting(algorithm, (int)t), score => score.MedianResults)[..^1];
        var values = curves.SelectMany(curve => curve.Values).ToList();
        var scale = Scale.Logarithmic("Median results", values.Min(), values.Max(), Number);
        return Figure.Lines(
            "The index's work: results to rank, against T", BudgetScale, scale, Budgets, curves, Number);
    }

    /// <summary>Side by side on one scale.</summary>
    private static Html Panels((string Name, Curve[] Curves)[] panels)
    {
        var scale = CloseScale(panels.SelectMany(panel => panel.Curves));
        return Figure.Grid(panels.Select(panel =>
            Figure.Lines(
                $"{panel.Name}: Mean-Dist against epsilon",
                EpsilonScale,
                scale,
                Plan.Epsilons,
                panel.Curves,
                Distance)));
    }

    /// <summary>Only as much of the scale as the curves use, so that small differences show.</summary>
    private static Scale CloseScale(IEnumerable<Curve> curves)
    {
        var values = curves.SelectMany(curve => curve.Values).ToList();
        var scale = Scale.Covering("Mean-Dist", values.Min(), values.Max());
        return scale.Ticks[0] > 0 ? scale with { Title = "Mean-Dist (not from zero)" } : scale;
    }

    private Curve OverEpsilon(string name, Pen pen, Setting setting) =>
        new(name, pen, [.. Plan.Epsilons.Select(epsilon => results[setting with { Epsilon = epsilon }].MeanDist)]);

    /// <summary>A curve for each algorithm, then the baseline, and the floor last.</summary>
    private Curve[] AllMethods(
        IReadOnlyList<double> xs, Func<Algorithm, double, Setting> settingAt, Func<Score, double> measure)
    {
        return
        [
            .. results.Algorithms
            .Select(algorithm => Of(algorithm.Name, [.. xs.Select(x => results[settingAt(algorithm, x)])])),
            Of(Comparison.DropAndRetry, [.. xs.Select(_ => results.DropAndRetry)]),
            Of(Comparison.Floor, [.. xs.Select(_ => results.Floor)]),
        ];

        Curve Of(string name, Score[] scores) => new(
            name,
            scores.Distinct().Count() == 1
                ? Palette.Of(name) with { Marker = OxyPlot.MarkerType.None }
                : Palette.Of(name),
            [.. scores.Select(measure)]);
    }
}
