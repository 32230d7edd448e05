using RewriteService.Core.Answers;
using RewriteService.Core.Schema;

namespace RewriteService.Engines.Filters;

/// <summary>A distance that an engine can only look up. Each step lists the values that lie at it.</summary>
internal sealed class ValueSignal : Signal
{
    private const int Decimals = 12;

    /// <summary>The codes at each distance below 1, nearest first.</summary>
    private readonly Lazy<IGrouping<double, int>[]> _levels;

    public ValueSignal(RelaxedTerm term, AttributeField field)
        : base(term, field) => _levels = new(Levels);

    /// <summary>With too many distances, the nearer half of the steps stay exact.</summary>
    protected override List<Step> StepsOfValues(int limit)
    {
        var farther = Array.FindAll(_levels.Value, level => level.Key > 0);
        var exact = farther.Length < limit ? farther.Length : (limit - 1) / 2;
        var bands = Math.Max(1, limit - 1 - exact);
        var perBand = Math.Max(1, (int)Math.Ceiling((farther.Length - exact) / (double)bands));
        var steps = farther.Take(exact).Chunk(1).Concat(farther.Skip(exact).Chunk(perBand)).Select(StepOf);
        return [.. steps.Prepend(new Step(0, AtZero())).Where(step => !step.Match.IsEmpty)];
    }

    private Step StepOf(IGrouping<double, int>[] band) =>
        new(Numbers.Tidy((band[0].Key + band[^1].Key) / 2), Field.OneOf(band.SelectMany(level => level)));

    /// <summary>With the requested values that the catalog lacks, which a fresher index may have.</summary>
    private Match AtZero()
    {
        var known = Field.OneOf(_levels.Value.Where(level => level.Key == 0).SelectMany(level => level));
        var requested = Term.Attribute.Definition.Type == AttributeType.Date ? [] : Term.Term.Values;
        var absent = Field.OneOf(requested.Where(value => !Domain.CodesOf(value).Any()));
        return new Match(Field, [.. known.Values.Union(absent.Values)], [.. known.Ranges, .. absent.Ranges]);
    }

    private IGrouping<double, int>[] Levels() =>
    [
        .. Candidates().Distinct()
            .GroupBy(code => Math.Round(Measure.Distance(code), Decimals))
            .Where(level => level.Key < 1)
            .OrderBy(level => level.Key),
    ];

    /// <summary>An item with several values may pass by one, and be nearer by one that the filter leaves out.</summary>
    private IEnumerable<int> Candidates()
    {
        if (Term.IsAny)
        {
            return CodesWithin(1);
        }

        int[] admitted = [.. Term.AdmittedCodes()];
        return Field.IsMultiValued ? CodesWithin(admitted.Select(Measure.Distance).DefaultIfEmpty().Max()) : admitted;
    }

    private IEnumerable<int> CodesWithin(double radius) => Ball(radius).SelectMany(codes => codes.Codes());
}
