using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Inference;

/// <summary>Everything that is known of one column of one table.</summary>
/// <param name="Items">How many items the table has.</param>
internal sealed record ColumnFacts(string Column, ColumnProfile Profile, ColumnHint Hint, long Items)
{
    public ColumnName Name { get; init; } = new(Column);

    public bool IsFacet => Hint.IsOption || Name.IsFacet;

    /// <summary>1 if no value repeats. It is an estimate beyond a few thousand values.</summary>
    public double Uniqueness => Profile.Distinct / Math.Max(1, Profile.Filled);

    public bool IsUnique => Uniqueness >= (Profile.IsComplete ? 1 : 0.93);
}
