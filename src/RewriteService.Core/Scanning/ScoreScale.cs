using System.Numerics;
using System.Runtime.Intrinsics;
using RewriteService.Core.Distances;
using RewriteService.Core.Joint;
using static RewriteService.Core.Joint.BucketLayout;

namespace RewriteService.Core.Scanning;

/// <summary>Keys as bytes, so that 64 cells or 64 blocks can be scored at once. A score never overstates its key.</summary>
internal sealed class ScoreScale(CellScorer scorer, Scratch scratch)
{
    /// <summary>With a limit below this, rounding lets too many cells through, and the scale is worth spreading again.</summary>
    public const int Blurred = 32;

    /// <summary>The score of the radius: short of 255, which stands for "out of reach".</summary>
    private const double FullScore = 250;

    /// <summary>More than the rounding error in a sum of keys, and less than any tie-break that matters.</summary>
    private const double Slack = 1e-14;

    private readonly Axis[] _axes = scorer.Axes;
    private readonly byte[] _tables = scratch.Rent<byte>(2 * scorer.Axes.Length * MaxBuckets);
    private double _scoresPerKey;

    /// <summary>The highest score that a cell within the radius can have.</summary>
    public int Limit { get; private set; }

    /// <summary>Spreads the scores from the lowest key there can be up to the radius, however near or far that is.</summary>
    public ScoreScale SpreadOver(double radius)
    {
        _scoresPerKey = FullScore / Width(radius);
        Span<double> byRemainder = stackalloc double[MaxBuckets];
        for (var i = 0; i < _axes.Length; i++)
        {
            Lanes.Quantize(scorer.LowestKeys(i), _axes[i].LowestKey, _scoresPerKey * _axes[i].Share, Table(i));
            if (_axes[i].Column.HasRemainders)
            {
                ((ListedMeasure)_axes[i].Measure).LowestKeysByRemainder(byRemainder);
                Lanes.Quantize(byRemainder, _axes[i].LowestKey, _scoresPerKey * _axes[i].Share, RemainderTable(i));
            }
        }

        DrawIn(radius);
        return this;
    }

    public void DrawIn(double radius) => Limit = (int)(Width(radius) * _scoresPerKey);

    public void AddLowestScores(Span<byte> blockBounds)
    {
        for (var i = 0; i < _axes.Length; i++)
        {
            _axes[i].Column.Summary.AddLowestScores(Table(i), blockBounds);
        }
    }

    /// <summary>Scores the cells of some of 64 blocks. Returns those with a cell within the limit; only their scores are whole.</summary>
    public ulong Score(int firstBlock, ulong blocks, Span<Vector512<byte>> scores)
    {
        for (var left = blocks; left != 0; left &= left - 1)
        {
            scores[BitOperations.TrailingZeroCount(left)] = default;
        }

        for (var i = 0; i < _axes.Length && blocks != 0; i++)
        {
            blocks = _axes[i].Column.AddScores(_tables.AsSpan(2 * i * MaxBuckets), Limit, firstBlock, blocks, scores);
        }

        return blocks;
    }

    private Span<byte> Table(int axis) => _tables.AsSpan(2 * axis * MaxBuckets, MaxBuckets);

    private Span<byte> RemainderTable(int axis) => _tables.AsSpan((2 * axis + 1) * MaxBuckets, MaxBuckets);

    private double Width(double radius) => Math.Max(0, radius - scorer.LowestKey) + Slack;
}
