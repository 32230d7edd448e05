namespace RewriteService.Core.Joint;

/// <summary>
/// What the layout of a column needs to know of its attribute. The entries are the code of each value, then
/// <see cref="Missing"/>, and past that a number for each distinct set of several values.
/// </summary>
internal interface IEntries
{
    int Count { get; }

    int Missing { get; }

    /// <summary>Whether values with neighbouring codes are near each other, as numbers are.</summary>
    bool AreOrdered { get; }

    int ItemsWith(int entry);

    /// <summary>The codes of an entry past <see cref="Missing"/>.</summary>
    ReadOnlySpan<int> CodesOfSet(int entry);
}
