using RewriteService.Core.Requests;
using RewriteService.Evaluation.Planning;
using RewriteService.Evaluation.Results;

namespace RewriteService.Evaluation.Experiments;

/// <summary>Every query under every setting, summed up setting by setting.</summary>
internal sealed class Sweep
{
    private const int DisagreementsKept = 20;

    private readonly Setting[] _settings;
    private readonly Trial[] _trials;
    private readonly double _floor;

    public Sweep(Setting[] settings, Trial[] trials)
    {
        _settings = settings;
        _trials = trials;
        _floor = trials.Average(trial => trial.Floor.MeanDist);
        Runs = [.. settings.Select((setting, i) => new Run(setting, Score(trial => trial.Outcomes[i])))];
    }

    public IReadOnlyList<Run> Runs { get; }

    public Score Floor => Score(trial => trial.Floor);

    public Score DropAndRetry => Score(trial => trial.DropAndRetry);

    /// <summary>The queries that some run answers differently once a side of a dependency is dropped.</summary>
    public int QueriesWithDependency
    {
        get
        {
            var pairs = _settings.Index()
                .Select(run =>
                    (Dropping: run.Index, Keeping: IndexOf(run.Item with { Dependencies = DependencyHandling.Keep })))
                    .ToList();
            return _trials
                .Count(trial => pairs.Any(pair => trial.Outcomes[pair.Dropping] != trial.Outcomes[pair.Keeping]));
        }
    }

    public Audit Audit => new(
        _trials.Length * _settings.Length,
        _trials.Sum(trial => trial.Disagreements.Count),
        [.. _trials.SelectMany(trial => trial.Disagreements.Take(1)).Take(DisagreementsKept)]);

    public IEnumerable<(Trial Trial, Outcome Outcome)> Outcomes(Setting setting)
    {
        var index = IndexOf(setting);
        return _trials.Select(trial => (trial, trial.Outcomes[index]));
    }

    public EstimateAccuracy Estimates(Setting setting)
    {
        var outcomes = Outcomes(setting)
            .Select(pair => (pair.Trial.Case.K, pair.Outcome.Estimate, pair.Outcome.Count))
            .ToList();
        var promised = outcomes.FindAll(outcome => outcome.Estimate >= outcome.K - 1e-9);
        return new EstimateAccuracy(
            setting.Algorithm.Name, promised.Count, promised.Count(outcome => outcome.Count >= outcome.K))
        {
            WithinFactorOfTwo = outcomes
                .Select(outcome => Math.Max(1, outcome.Estimate) / Math.Max(1, outcome.Count))
                .Average(ratio => ratio is >= 0.5 and <= 2 ? 1 : 0),
            Points = [.. outcomes.Select(outcome => (outcome.Estimate, outcome.Count))],
        };
    }

    private int IndexOf(Setting setting) => Array.IndexOf(_settings, setting);

    private Score Score(Func<Trial, Outcome> outcomeOf)
    {
        var meanDist = _trials.Average(trial => outcomeOf(trial).MeanDist);
        return new Score
        {
            MeanDist = meanDist,
            TimesFloor = _floor > 0 ? meanDist / _floor : null,
            ReachedK = _trials.Average(trial => outcomeOf(trial).Count >= trial.Case.K ? 1 : 0),
            MatchedNothing = _trials.Average(trial => outcomeOf(trial).Count == 0 ? 1 : 0),
            MedianResults = Percentile.Of(_trials.Select(trial => (double)outcomeOf(trial).Count), 50),
            MeanSteps = _trials.Average(trial => outcomeOf(trial).Steps),
        };
    }
}
