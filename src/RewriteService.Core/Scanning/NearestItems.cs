using RewriteService.Core.Items;

namespace RewriteService.Core.Scanning;

/// <summary>
/// The k nearest of the items offered; or, where products are counted, the nearest variants of k products.
/// </summary>
internal sealed class NearestItems(int k, ProductList? products)
{
    private readonly List<Ranked> _best = [];
    private readonly HashSet<int> _productsKept = [];
    private Ranked? _last;
    private int _trimmed;

    /// <summary>No item beyond this can be among them.</summary>
    public double Radius => _last?.Distance ?? double.PositiveInfinity;

    public void Offer(int item, double distance, double relevance)
    {
        // Rounded, so that items whose shares only add up in another order tie, and relevance decides.
        var offered = new Ranked(item, Math.Round(distance * 1e10) / 1e10, relevance);
        if (_last is { } last && offered.CompareTo(last) > 0)
        {
            return;
        }

        _best.Add(offered);
        if (_best.Count >= 2 * k + 8)
        {
            Trim();
        }
    }

    public void Trim()
    {
        if (_best.Count == _trimmed)
        {
            return;
        }

        _best.Sort();
        if (products is not null)
        {
            _productsKept.Clear();
            _best.RemoveAll(ranked => !_productsKept.Add(products.OfItem[ranked.Item]));
        }

        if (_best.Count >= k)
        {
            _best.RemoveRange(k, _best.Count - k);
            _last = _best[^1];
        }

        _trimmed = _best.Count;
    }

    public int[] ToArray()
    {
        Trim();
        return [.. _best.Select(ranked => ranked.Item)];
    }

    private readonly record struct Ranked(int Item, double Distance, double Relevance) : IComparable<Ranked>
    {
        public int CompareTo(Ranked other) =>
            Distance != other.Distance ? Distance.CompareTo(other.Distance)
            : Relevance != other.Relevance ? other.Relevance.CompareTo(Relevance)
            : Item.CompareTo(other.Item);
    }
}
