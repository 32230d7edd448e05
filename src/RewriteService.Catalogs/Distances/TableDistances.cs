using RewriteService.Catalogs.Distances.Listed;
using RewriteService.Catalogs.Distances.Similarity;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Trails;
using RewriteService.Core.Statistics;

namespace RewriteService.Catalogs.Distances;

/// <summary>
/// Gives each table of one build its distances. It is asked for one table at a time, and reads each file once.
/// </summary>
internal sealed class TableDistances(RowSource? pairs, TrailInputs inputs)
{
    private readonly Lazy<ListedPairs?> _listed = new(() =>
        pairs is null ? null : new ListedPairs(pairs, inputs.Tables, inputs.Context));

    private readonly Lazy<TrailEvidence?> _trails = new(() => TrailEvidence.Read(inputs));
    private int _tablesDone;

    /// <summary>A pair may come twice, listed and learned; the table keeps the listed one.</summary>
    public IEnumerable<ValueDistance> For(Table draft)
    {
        TableAttribute[] learned = [.. draft.Attributes.Where(LearnedDistances.AppliesTo)];
        var listed = _listed.Value?.For(draft) ?? [];
        var moves = _trails.Value?.MovesIn(draft, learned);

        // A value that one table lacks may be another's, so only now is it known which belong to none.
        if (++_tablesDone == inputs.Tables.Count)
        {
            _listed.Value?.WarnOfUnknownValues();
        }

        return learned.Length == 0 ? listed : listed.Concat(Learn(draft, learned, moves));
    }

    private IEnumerable<ValueDistance> Learn(Table draft, TableAttribute[] attributes, Moves[]? moves)
    {
        var profiler = new Profiler(draft);
        return attributes.SelectMany((attribute, index) =>
        {
            inputs.Context.Progress?.Report(
                new BuildProgress($"Learning the distances of {draft.Name}", index, attributes.Length));
            return LearnedDistances.Of(attribute, profiler, moves?[index], inputs.Context.Cancellation);
        });
    }
}
