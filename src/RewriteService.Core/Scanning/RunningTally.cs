using RewriteService.Core.Collections;

namespace RewriteService.Core.Scanning;

/// <summary>
/// A tally in the making. Items simply add up. A product counts once, however many of its variants come, and is as far
/// as the nearest of them.
/// </summary>
internal sealed class RunningTally(Workspace workspace)
{
    /// <summary>
    /// For each product, its place among those met. It is never cleared: a place counts if it points back.
    /// </summary>
    private int[] _places = [];
    private (int Product, double Distance)[] _met = [];
    private int _count;
    private double _totalDistance;

    public Tally Tally => new(_count, Math.Max(0, _totalDistance));

    public RunningTally Emptied()
    {
        Room.Ensure(ref _places, workspace.Population.Products?.Numbers ?? 0);
        _count = 0;
        _totalDistance = 0;
        return this;
    }

    /// <summary>Only where items are counted.</summary>
    public void AddItems(int items, double distance)
    {
        _count += items;
        _totalDistance += items * distance;
    }

    public void AddItem(int item, double distance)
    {
        if (workspace.Population.Products is { } products)
        {
            AddProducts(products.OfItem.AsSpan(item, 1), distance);
        }
        else
        {
            AddItems(1, distance);
        }
    }

    /// <summary>Only where products are counted.</summary>
    public void AddProducts(ReadOnlySpan<int> products, double distance)
    {
        Room.Ensure(ref _met, _count + products.Length);
        var places = _places;
        var met = _met;
        var count = _count;
        var nearer = 0.0;
        foreach (var product in products)
        {
            var place = places[product];
            if ((uint)place >= (uint)count || met[place].Product != product)
            {
                places[product] = count;
                met[count] = (product, distance);
                count++;
            }
            else if (distance < met[place].Distance)
            {
                nearer += met[place].Distance - distance;
                met[place].Distance = distance;
            }
        }

        AddItems(count - _count, distance);
        _totalDistance -= nearer;
    }
}
