namespace RewriteService.Core.Scanning;

/// <summary>
/// What has been found of a point: its items and, where products are counted, the way to their cells.
/// </summary>
/// <param name="Links">How many pieces the items came in.</param>
internal readonly record struct Holding(
    int Items, int Links, int LastLink = Holding.None, int FirstProduct = Holding.None)
{
    public const int None = -1;

    public static Holding Nothing => new(Items: 0, Links: 0);
}
