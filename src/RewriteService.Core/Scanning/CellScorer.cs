using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RewriteService.Core.Distances;
using RewriteService.Core.Joint;
using RewriteService.Core.Queries;
using static RewriteService.Core.Joint.BucketLayout;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>One unlocked term, as the scans see it.</summary>
/// <param name="Term">Its position in the query.</param>
/// <param name="LowestKey">No entry has a lower one.</param>
internal readonly record struct Axis(int Term, Measure Measure, double Share, Column Column, double LowestKey)
{
    /// <summary>The entries below this have a bucket each, whose lowest key is their very key.</summary>
    public int EntriesWithOwnKey { get; } = Column.Layout.IsExact ? Column.Layout.MissingBucket + 1 : 0;
}

/// <summary>Works out the keys of cells: the weighted sum of their entries' keys, which is their distance with its ties broken.</summary>
internal sealed class CellScorer
{
    private readonly JointHistogram _joint;
    private readonly Scratch _scratch;

    /// <summary>For each axis, the lowest key in each bucket.</summary>
    private readonly double[] _keys;

    public CellScorer(JointHistogram joint, Term[] terms, Scratch scratch)
    {
        (_joint, _scratch) = (joint, scratch);
        Axes = new Axis[terms.Count(term => !term.IsLocked)];
        BlockScores = scratch.Rent<Vector512<byte>>(BlockSize);
        _keys = scratch.Rent<double>(Axes.Length * MaxBuckets);
        for (int term = 0, i = 0; i < Axes.Length; term++)
        {
            if (!terms[term].IsLocked)
            {
                var column = joint.Columns[terms[term].Attribute.Index];
                var keys = KeysOf(i, column);
                keys[column.Layout.Count..].Fill(double.PositiveInfinity);
                terms[term].Measure.LowestKeys(column.Layout, keys);
                Axes[i] = new Axis(term, terms[term].Measure, terms[term].Share, column, Math.Min(1, Lanes.Min(keys)));
                LowestKey += Axes[i].Share * Axes[i++].LowestKey;
            }
        }
    }

    public Axis[] Axes { get; }

    /// <summary>Room for the scores of 64 blocks.</summary>
    public Vector512<byte>[] BlockScores { get; }

    /// <summary>No cell has a lower key.</summary>
    public double LowestKey { get; }

    /// <summary>The lowest key in each bucket of an axis, padded to whole vectors.</summary>
    public ReadOnlySpan<double> LowestKeys(int axis) => KeysOf(axis, Axes[axis].Column);

    public ScoreScale NewScale(double radius) => new ScoreScale(this, _scratch).SpreadOver(radius);

    public void Prefetch(int firstBlock, ulong blocks)
    {
        foreach (ref readonly var axis in Axes.AsSpan())
        {
            axis.Column.Prefetch(firstBlock, blocks, withRemainders: true);
        }
    }

    /// <summary>Adds to the set those of a block's <paramref name="cells"/> whose key is within the radius.</summary>
    public void Collect(int block, ulong cells, double radius, PointSet points)
    {
        var axes = Axes;
        while (cells != 0)
        {
            var cell = block * BlockSize + BitOperations.TrailingZeroCount(cells);
            if (LowestKeyOf(cell) > radius)
            {
                cells &= cells - 1;
                continue;
            }

            var position = points.NextPosition();
            var alike = cells;
            var key = 0.0;
            for (var i = 0; i < axes.Length; i++)
            {
                ref readonly var axis = ref axes[i];
                var entry = axis.Column.EntryAt(cell);
                var own = entry < axis.EntriesWithOwnKey ? _keys[i * MaxBuckets + entry] : axis.Measure.KeyOfEntry(entry);
                key += axis.Share * own;
                position[axis.Term] = own == 0 ? PointSet.Requested : entry;
                alike &= axis.Column.CellsWith(block, entry);
            }

            cells &= ~alike;
            if (key <= radius)
            {
                points.Add(key, _joint.ItemsIn(block, alike));
            }
        }
    }

    /// <summary>From the buckets alone. Unlike a score it sees the tie-breaks, so it cheaply turns away a crowd of ties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LowestKeyOf(int cell)
    {
        var (axes, key) = (Axes, 0.0);
        for (var i = 0; i < axes.Length; i++)
        {
            key += axes[i].Share * _keys[i * MaxBuckets + axes[i].Column.BucketAt(cell)];
        }

        return key;
    }

    private Span<double> KeysOf(int axis, Column column) => _keys.AsSpan(axis * MaxBuckets, (column.Layout.Count + 31) & ~31);
}
