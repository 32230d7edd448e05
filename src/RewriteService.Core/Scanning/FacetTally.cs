using System.Runtime.CompilerServices;
using RewriteService.Core.Collections;
using RewriteService.Core.Distances;
using RewriteService.Core.Joint;
using RewriteService.Core.Statistics;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>
/// Counts what it is given by one attribute. A group is a value's code, or a bin where the attribute has those.
/// </summary>
internal sealed class FacetTally
{
    private readonly Histogram _histogram;
    private readonly Column _column;
    private readonly Population _population;
    private readonly int[] _counts;
    private readonly int _groups;

    /// <summary>Each product with each group that it has been counted in.</summary>
    private readonly HashSet<long>? _counted;

    public FacetTally(TableAttribute attribute, Workspace workspace)
    {
        Attribute = attribute;
        Bins = Bins.Of(attribute);
        _histogram = attribute.Histogram;
        _column = workspace.Joint.Columns[attribute.Index];
        _population = workspace.Population;
        _groups = Bins?.Count ?? attribute.Values.Count;
        _counts = workspace.Scratch.Rent<int>(_groups);
        _counts.AsSpan(0, _groups).Clear();
        _counted = _population.Products is null ? null : [];
        workspace.Meter.SpendOnReads(_groups);
    }

    public TableAttribute Attribute { get; }

    public Bins? Bins { get; }

    public ReadOnlySpan<int> Counts => _counts.AsSpan(0, _groups);

    /// <summary>Adds some cells of a block, and returns the work that it took. Like cells are taken together.</summary>
    public int AddCells(int block, ulong cells)
    {
        var work = 0;
        while (cells != 0)
        {
            var entry = _column.EntryAt(block * BlockSize + cells.Lowest());
            var alike = cells & CellsLike(block, entry);
            cells &= ~alike;
            work += _counted is null ? Add(entry, _population.ItemsIn(block, alike)) : AddVariants(entry, block, alike);
        }

        return work;
    }

    /// <summary>Adds one item that is not excluded, and returns the work that it took.</summary>
    public int AddItem(int item, int cell) => Add(_column.EntryAt(cell), 1, _population.Products?.OfItem[item] ?? 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong CellsLike(int block, int entry) =>
        Bins is not null && !_column.Layout.IsExact && entry < _histogram.MissingEntry
        && Bins[Bins.BinOf(entry)] is var (first, last)
            ? _column.CellsBetween(block, first, last)
            : _column.CellsWith(block, entry);

    private int AddVariants(int entry, int block, ulong cells)
    {
        var work = 0;
        foreach (var offset in cells.Members())
        {
            var (first, end) = _population.ItemsOf(block * BlockSize + offset);
            for (var item = first; item < end; item++)
            {
                work += _population.IsExcluded(item) ? 1 : Add(entry, 1, _population.Products!.OfItem[item]);
            }
        }

        return work;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(int entry, int items, int product = 0)
    {
        // Two values of one item can lie in one bin, and are then neighbours.
        var codes = _histogram.CodesOf(in entry);
        var previous = -1;
        foreach (var code in codes)
        {
            var group = Bins?.BinOf(code) ?? code;
            var isNew = group != previous && (_counted?.Add((long)product * _groups + group) ?? true);
            _counts[group] += isNew ? items : 0;
            previous = group;
        }

        return Math.Max(1, codes.Length);
    }
}
