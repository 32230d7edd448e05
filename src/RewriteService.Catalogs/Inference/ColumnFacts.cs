using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Inference;

/// <summary>Everything that is known of one column of one table.</summary>
/// <param name="Items">How many items the table has or, for a column above nested variants, how many products.</param>
internal sealed record ColumnFacts(string Column, ColumnProfile Profile, ColumnHint Hint, long Items)
{
    public ColumnName Name { get; init; } = new(Column);

    /// <summary>The path of the table's nested variants, if it has such.</summary>
    public string? Variants { get; init; }

    /// <summary>How many products the table has, where a column shows that.</summary>
    public double Products { get; init; } = Items;

    public bool IsOfVariants => Node.IsUnder(Column, Variants);

    public bool IsFacet => Hint.IsOption || Name.IsFacet;

    /// <summary>1 if no value repeats. It is an estimate beyond a few thousand values.</summary>
    public double Uniqueness => Profile.Distinct / Math.Max(1, Profile.Filled);

    public bool IsUnique => Uniqueness >= (Profile.IsComplete ? 1 : 0.93);
}
