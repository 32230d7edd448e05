using RewriteService.Core.Collections;

namespace RewriteService.Core.Scanning;

/// <summary>
/// The products of a set's points. A scan only chains each point's cells, since most points are dropped again.
/// </summary>
internal sealed class PointProducts(Workspace workspace)
{
    private Link[] _links = [];
    private int _linkCount;
    private int[] _products = [];
    private int _productCount;

    public void Clear()
    {
        _linkCount = 0;
        _productCount = 0;
    }

    /// <summary>Adds some cells to a chain, and returns its new last link.</summary>
    public int Chain(int lastLink, int block, ulong cells, int items)
    {
        Room.Ensure(ref _links, _linkCount + 1);
        _links[_linkCount] = new Link(block, lastLink, cells, items);
        return _linkCount++;
    }

    /// <summary>
    /// The product of each item. A search tallies the same few points again and again, so the list is kept.
    /// </summary>
    public ReadOnlySpan<int> Of(ref Holding holding)
    {
        if (holding.FirstProduct == Holding.None)
        {
            Room.Ensure(ref _products, _productCount + holding.Items);
            holding = holding with { FirstProduct = _productCount };
            for (var next = holding.LastLink; next != Holding.None; next = _links[next].Previous)
            {
                var link = _links[next];
                workspace.Population.CopyProducts(link.Block, link.Cells, _products.AsSpan(_productCount));
                _productCount += link.Items;
            }
        }

        return _products.AsSpan(holding.FirstProduct, holding.Items);
    }

    private readonly record struct Link(int Block, int Previous, ulong Cells, int Items);
}
