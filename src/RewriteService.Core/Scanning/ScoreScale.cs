using System.Runtime.Intrinsics;
using RewriteService.Core.Collections;
using RewriteService.Core.Joint;
using static RewriteService.Core.Joint.BucketLayout;

namespace RewriteService.Core.Scanning;

/// <summary>
/// Keys as bytes, so that 64 cells or 64 blocks can be scored at once. A score never overstates its key.
/// </summary>
internal sealed class ScoreScale(CellScorer scorer)
{
    /// <summary>
    /// With a limit below this, rounding lets too many cells through, and the scale is worth spreading again.
    /// </summary>
    public const int Blurred = 32;

    /// <summary>The score of the radius: short of 255, which stands for "out of reach".</summary>
    private const double FullScore = 250;

    /// <summary>More than the rounding error in a sum of keys, and less than any tie-break that matters.</summary>
    private const double Slack = 1e-14;

    private readonly byte[] _tables = new byte[2 * Limits.MaxAttributes * MaxBuckets];

    /// <summary>For each term, the least score of each block. Empty unless its measure bounds the blocks.</summary>
    private readonly ArraySegment<byte>[] _floors = new ArraySegment<byte>[Limits.MaxAttributes];
    private double _scoresPerKey;

    /// <summary>The highest score that a cell within the radius can have.</summary>
    public int Limit { get; private set; }

    /// <summary>
    /// Spreads the scores from the lowest key there can be up to the radius, however near or far that is.
    /// </summary>
    public void SpreadOver(double radius)
    {
        _scoresPerKey = FullScore / Width(radius);
        Span<double> byRemainder = stackalloc double[MaxBuckets];
        var terms = scorer.Terms;
        for (var i = 0; i < terms.Length; i++)
        {
            Vectors.Quantize(scorer.LowestKeys(i), terms[i].LowestKey, _scoresPerKey * terms[i].Share, Table(i));
            if (terms[i].Column.HasRemainders)
            {
                terms[i].Measure.LowestKeysByRemainder(byRemainder);
                Vectors.Quantize(byRemainder, terms[i].LowestKey, _scoresPerKey * terms[i].Share, RemainderTable(i));
            }

            SetFloors(i);
        }

        DrawIn(radius);
    }

    public void DrawIn(double radius) => Limit = (int)(Width(radius) * _scoresPerKey);

    public void AddLowestScores(Span<byte> blockBounds)
    {
        var terms = scorer.Terms;
        for (var i = 0; i < terms.Length; i++)
        {
            if (_floors[i].Count == 0)
            {
                terms[i].Column.Summary.AddLowestScores(Table(i), blockBounds);
            }
            else
            {
                Vectors.AddSaturate(_floors[i], blockBounds);
            }
        }
    }

    /// <summary>
    /// Scores the cells of some of 64 blocks. Returns those with a cell within the limit; only their scores are whole.
    /// </summary>
    public ulong Score(int firstBlock, ulong blocks, Span<Vector512<byte>> scores)
    {
        foreach (var block in blocks.Members())
        {
            scores[block] = default;
        }

        var terms = scorer.Terms;
        for (var i = 0; i < terms.Length && blocks != 0; i++)
        {
            var tables = _tables.AsSpan(2 * i * MaxBuckets);
            blocks = terms[i].Column.AddScores(tables, _floors[i], Limit, firstBlock, blocks, scores);
        }

        return blocks;
    }

    private void SetFloors(int term)
    {
        var runs = scorer.RunsOfBlocks(term);
        var length = runs.IsEmpty ? 0 : scorer.PaddedBlocks;
        var room = _floors[term].Array ?? [];
        Room.Ensure(ref room, length);
        _floors[term] = new(room, 0, length);

        var floors = _floors[term].AsSpan();
        var (_, _, share, _, lowestKey) = scorer.Terms[term];
        floors.Clear();
        foreach (var run in runs)
        {
            var score = Math.Clamp((run.Key - lowestKey) * _scoresPerKey * share, 0, byte.MaxValue);
            run.PartOf(floors).Fill((byte)score);
        }
    }

    private Span<byte> Table(int term) => _tables.AsSpan(2 * term * MaxBuckets, MaxBuckets);

    private Span<byte> RemainderTable(int term) => _tables.AsSpan((2 * term + 1) * MaxBuckets, MaxBuckets);

    private double Width(double radius) => Math.Max(0, radius - scorer.LowestKey) + Slack;
}
