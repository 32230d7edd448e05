using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <summary>The distance of a place. Its steps are ever wider circles around the one that was asked for.</summary>
internal sealed class PlaceSignal(RelaxedTerm term, PlaceField places) : Signal(term, places)
{
    public Circle Asked => ((PlaceMeasure)Measure).Asked;

    /// <summary>So far beyond that circle, a place is at 1.</summary>
    public double ScaleKm => ((PlaceMeasure)Measure).ScaleKm;

    /// <summary>Sorted by the way from the centre.</summary>
    public override bool? IsAscending => MissingIsNearest ? null : true;

    public override (bool Below, bool Above) Capped => (false, ReachesOne);

    protected override List<Step> StepsOfValues(int limit)
    {
        var reach = Math.Min(1, (Term.Circle?.Km - Asked.Km) / ScaleKm ?? 1);
        var width = reach / (limit - 1);
        return [.. Enumerable.Range(0, limit).Select(band => new Step(
            Numbers.Tidy(Math.Max(0, band - 0.5) * width),
            places.Within(Asked with { Km = Asked.Km + band * width * ScaleKm })))];
    }
}
