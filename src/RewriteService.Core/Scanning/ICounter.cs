using RewriteService.Core.Queries;

namespace RewriteService.Core.Scanning;

/// <summary>Counts exactly, in items or in products. An algorithm needs to know no more of a table than this.</summary>
internal interface ICounter
{
    int Count(Filter filter);

    Tally Tally(Filter filter);
}

/// <summary>A counter for a query of attributes alone, to which all the items of a cell are alike.</summary>
internal interface IPointCounter : ICounter
{
    /// <summary>The nearest points that the locks and bounds allow, in order, each with all that it holds.</summary>
    PointSet Nearest(Reach reach);

    /// <summary>
    /// Adds the points that a filter admits. Gives up, with false, once there are more than <paramref name="limit"/>;
    /// the new points may then lack some of what they hold.
    /// </summary>
    bool Gather(Filter filter, PointSet points, int limit);
}
