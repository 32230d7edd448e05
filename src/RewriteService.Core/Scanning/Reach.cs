namespace RewriteService.Core.Scanning;

/// <summary>
/// How far a search for the nearest points goes: to k items, and on until either kind of spare is reached.
/// </summary>
/// <param name="Points">Enough points.</param>
/// <param name="Items">Enough items, where no one point counts for more than k.</param>
internal readonly record struct Reach(int K, int Points = 0, int Items = 0)
{
    public bool IsMet(int points, long cappedItems) => cappedItems >= K && (points >= Points || cappedItems >= Items);
}
