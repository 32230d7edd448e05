using System.Numerics;
using System.Runtime.CompilerServices;
using RewriteService.Core.Joint;
using RewriteService.Core.Statistics;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Distances;

/// <summary>Where the buckets and the blocks of a column of places lie. Worked out on first use, and kept.</summary>
internal static class PlaceBoxes
{
    public const int PerBucket = 2;

    private const double MostlyCompact = 0.5;

    private static readonly ConditionalWeakTable<BucketLayout, Box[]> ByLayout = [];
    private static readonly ConditionalWeakTable<BlockSummary, Box[][]> BySummary = [];

    /// <summary>
    /// The curve jumps where its highest differing bit changes, so a bucket has a box on each side of that.
    /// </summary>
    public static Box[] OfBuckets(BucketLayout layout, double[] places) =>
        ByLayout.GetOrAdd(layout, AroundBuckets, places);

    /// <summary>
    /// A tree, by level: a box for each block, then for each two of those, up to one for all. It has only the blocks
    /// that were full on first use. Their places never change, so it holds for as long as the column keeps its summary.
    /// It is empty unless the cells are in the order of these places, since other blocks reach all over the map.
    /// </summary>
    public static Box[][] OfBlocks(Column column, Histogram histogram, int cells) => BySummary.GetOrAdd(
        column.Summary,
        static (_, of) => Levels(AroundBlocks(of.column, of.histogram, BlocksInOrder(of.column, of.cells))),
        (column, histogram, cells));

    private static Box[] AroundBuckets(BucketLayout layout, double[] places)
    {
        var boxes = new Box[layout.Count * PerBucket];
        for (var bucket = 0; bucket < layout.Count; bucket++)
        {
            var (first, last) = layout.Codes[bucket];
            if (bucket != layout.MissingBucket && first < last)
            {
                var run = places.AsSpan(first..(last + 1));
                var lowBits = BitOperations.Log2((ulong)((long)run[0] ^ (long)run[^1]));
                var half = Rings.CountBelow(run, (long)run[^1] >> lowBits << lowBits);
                boxes[bucket * PerBucket] = Box.Around(run[..half]);
                boxes[bucket * PerBucket + 1] = Box.Around(run[half..]);
            }
        }

        return boxes;
    }

    /// <summary>All the full blocks, if in most of them both ends lie in one bucket. Otherwise none.</summary>
    private static int BlocksInOrder(Column column, int cells)
    {
        var blocks = cells / BlockSize;
        var compact = Enumerable.Range(0, blocks).Count(block =>
            column.BucketAt(block * BlockSize) == column.BucketAt((block + 1) * BlockSize - 1));
        return !column.Layout.IsExact && compact > MostlyCompact * blocks ? blocks : 0;
    }

    private static Box[] AroundBlocks(Column column, Histogram histogram, int blocks)
    {
        var places = histogram.Values.NumberArray;
        var boxes = new Box[blocks];
        Array.Fill(boxes, Box.Empty);
        for (var cell = 0; cell < blocks * BlockSize; cell++)
        {
            ref var box = ref boxes[cell / BlockSize];
            var entry = column.EntryAt(cell);
            if (entry < histogram.MissingEntry)
            {
                box = box.With(places[entry]);
            }
            else if (entry > histogram.MissingEntry)
            {
                foreach (var code in histogram.CodesOfSet(entry))
                {
                    box = box.With(places[code]);
                }
            }
        }

        return boxes;
    }

    private static Box[][] Levels(Box[] leaves)
    {
        List<Box[]> levels = [leaves];
        while (levels[^1].Length > 1)
        {
            levels.Add([.. levels[^1].Chunk(2).Select(pair => pair[0].With(pair[^1]))]);
        }

        return [.. levels];
    }
}
