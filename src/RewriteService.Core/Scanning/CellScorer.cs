using System.Numerics;
using System.Runtime.Intrinsics;
using RewriteService.Core.Joint;
using RewriteService.Core.Queries;
using static RewriteService.Core.Joint.BucketLayout;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>
/// Measures cells against a query's unlocked terms, in two ways. A score is a byte, worked out for 64 cells or 64 blocks at
/// once, that never overstates a key. The key itself is worked out only for the cells that their score lets through.
/// </summary>
internal sealed class CellScorer
{
    /// <summary>The score of the radius: short of 255, which stands for "out of reach".</summary>
    private const double FullScore = 250;

    /// <summary>More than the rounding error in a sum of keys, and less than any tie-break that matters.</summary>
    private const double Slack = 1e-14;

    private readonly JointHistogram _joint;
    private readonly Axis[] _axes;
    private readonly double[] _keys;
    private readonly byte[] _scores;

    /// <summary>No cell has a lower key. Scores count from here, which keeps them fine-grained when every cell is far.</summary>
    private readonly double _lowestKey;
    private double _scale;

    public CellScorer(JointHistogram joint, Term[] terms, Scratch scratch)
    {
        _joint = joint;
        _axes = new Axis[terms.Length];
        _keys = scratch.Rent<double>(terms.Length * MaxBuckets);
        _scores = scratch.Rent<byte>(terms.Length * MaxBuckets);
        var count = 0;
        for (var i = 0; i < terms.Length; i++)
        {
            if (!terms[i].IsLocked)
            {
                var column = joint.Columns[terms[i].Attribute.Index];
                var keys = _keys.AsSpan(count * MaxBuckets, MaxBuckets);
                keys[column.Layout.Count..].Fill(double.PositiveInfinity);
                terms[i].Measure.LowestKeys(column.Layout, keys);
                var lowest = Math.Min(1, Lanes.Min(keys));
                _lowestKey += terms[i].Share * lowest;
                _axes[count++] = new Axis(i, terms[i], column, lowest);
            }
        }

        Array.Resize(ref _axes, count);
    }

    /// <summary>Spreads the scores over the keys up to <paramref name="radius"/>.</summary>
    public void ScaleTo(double radius)
    {
        _scale = FullScore / (Math.Max(0, radius - _lowestKey) + Slack);
        for (var i = 0; i < _axes.Length; i++)
        {
            var keys = _keys.AsSpan(i * MaxBuckets, (_axes[i].Column.Layout.Count + 31) & ~31);
            Lanes.Quantize(keys, _axes[i].LowestKey, _scale * _axes[i].Term.Share, _scores.AsSpan(i * MaxBuckets));
        }
    }

    public double Scale => _scale;

    /// <summary>The highest score that a cell within <paramref name="radius"/> can have, on the given scale.</summary>
    public int ScoreOf(double radius, double scale) => (int)Math.Min(CellFilter.RuledOut - 1, (radius - _lowestKey + Slack) * scale);

    public void AddLowestScores(Span<byte> blockBounds)
    {
        for (var i = 0; i < _axes.Length; i++)
        {
            _axes[i].Column.Summary.AddLowestScores(_scores.AsSpan(i * MaxBuckets, MaxBuckets), blockBounds);
        }
    }

    public Vector512<byte> Scores(int block)
    {
        var scores = Vector512<byte>.Zero;
        var axes = _axes;
        for (var i = 0; i < axes.Length; i++)
        {
            var column = axes[i].Column;
            scores = Vector512.AddSaturate(scores, Lanes.LookUp(_scores.AsSpan(i * MaxBuckets), column.Layout.Count, column.BucketsOf(block)));
        }

        return scores;
    }

    /// <summary>Adds to the set those of a block's <paramref name="cells"/> whose key is within the radius.</summary>
    public void Collect(int block, ulong cells, double radius, PointSet points)
    {
        var axes = _axes;
        while (cells != 0)
        {
            var cell = block * BlockSize + BitOperations.TrailingZeroCount(cells);
            var position = points.NextPosition();
            var alike = cells;
            var key = 0.0;
            for (var i = 0; i < axes.Length; i++)
            {
                ref readonly var axis = ref axes[i];
                var entry = axis.Column.EntryAt(cell);
                var own = entry < axis.EntriesWithOwnKey ? _keys[i * MaxBuckets + entry] : axis.Term.Measure.KeyOfEntry(entry);
                key += axis.Term.Share * own;
                position[axis.Index] = own == 0 ? PointSet.Requested : entry;
                alike &= axis.Column.CellsWith(block, entry);
            }

            cells &= ~alike;
            if (key <= radius)
            {
                points.Add(key, _joint.ItemsIn(block, alike));
            }
        }
    }

    /// <param name="Index">The term's position in the query.</param>
    private readonly record struct Axis(int Index, Term Term, Column Column, double LowestKey)
    {
        /// <summary>The entries below this have a bucket each, whose lowest key is their very key.</summary>
        public int EntriesWithOwnKey { get; } = Column.Layout.IsExact ? Column.Layout.MissingBucket + 1 : 0;
    }
}
