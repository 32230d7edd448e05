using System.Runtime.CompilerServices;
using RewriteService.Core.Collections;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>
/// A tally in the making. Items simply add up. A product counts once, however many of its variants come, and is as far
/// as the nearest of them.
/// </summary>
internal sealed class RunningTally(Population population, Scratch scratch, WorkMeter meter)
{
    /// <summary>For each product, its place among those met. It is never cleared: a place counts if it points back.</summary>
    private readonly int[] _places = population.Products is { } products ? scratch.Rent<int>(products.Numbers) : [];
    private (int Product, double Distance)[] _met = [];
    private int _count;
    private double _totalDistance;

    public Tally Tally => new(_count, Math.Max(0, _totalDistance));

    public bool CountsProducts => population.Products is not null;

    public void Clear()
    {
        _count = 0;
        _totalDistance = 0;
    }

    /// <summary>Only where items are counted.</summary>
    public void AddItems(int items, double distance)
    {
        _count += items;
        _totalDistance += items * distance;
    }

    public void AddItem(int item, double distance)
    {
        if (population.Products is { } products)
        {
            AddProduct(products.OfItem[item], distance);
        }
        else
        {
            AddItems(1, distance);
        }
    }

    /// <summary>Only where products are counted.</summary>
    public void AddVariants(int block, ulong cells, double distance)
    {
        var productOf = population.Products!.OfItem;
        var variants = 0;
        foreach (var offset in cells.Members())
        {
            var (first, end) = population.ItemsOf(block * BlockSize + offset);
            variants += end - first;
            for (var item = first; item < end; item++)
            {
                if (!population.IsExcluded(item))
                {
                    AddProduct(productOf[item], distance);
                }
            }
        }

        meter.SpendOnScan(variants / 16);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddProduct(int product, double distance)
    {
        var place = _places[product];
        if ((uint)place >= (uint)_count || _met[place].Product != product)
        {
            scratch.Grow(ref _met, _count + 1);
            _places[product] = _count;
            _met[_count] = (product, distance);
            AddItems(1, distance);
        }
        else if (distance < _met[place].Distance)
        {
            _totalDistance += distance - _met[place].Distance;
            _met[place].Distance = distance;
        }
    }
}
