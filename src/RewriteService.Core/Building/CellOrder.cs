using System.Numerics;
using RewriteService.Core.Joint;
using RewriteService.Core.Statistics;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Building;

/// <summary>
/// Orders cells as the leaves of a k-d tree, so that each block covers a small part of every attribute and a query on
/// any few of them can skip most blocks. The order never affects a count or the nearest items. It can affect how far
/// tightest gets, since that search samples its neighbourhood and has a bound on its scanning.
/// </summary>
internal sealed class CellOrder
{
    private const int SampleSize = 128;

    /// <summary>
    /// Where a bucket of places holds more than this, the map is first cut into tiles of so many cells. Smaller tiles
    /// favour the queries with a place, and larger ones those without.
    /// </summary>
    private const int TileSize = 512;

    private readonly byte[][] _buckets;

    /// <summary>For each attribute and bucket, the share of all cells that lie before the bucket's middle.</summary>
    private readonly double[][] _ranks;

    /// <summary>
    /// Neighbouring codes of text are unrelated, so the more values it has, the more cuts it takes to set a few apart.
    /// </summary>
    private readonly double[] _weights;
    private readonly int[] _scratch;

    private CellOrder(Histogram[] histograms, int[][] entries)
    {
        _buckets = new byte[histograms.Length][];
        for (var attribute = 0; attribute < histograms.Length; attribute++)
        {
            var bucketOf = new BucketLayout(histograms[attribute]).BucketOf;
            _buckets[attribute] = Array.ConvertAll(entries[attribute], entry => bucketOf[entry]);
        }

        _ranks = Array.ConvertAll(_buckets, Ranks);
        _weights = Array.ConvertAll(
            histograms, one => one.Values.IsOrdered ? 1 : Math.Max(1, Math.Sqrt(one.Entries) / 2));
        _scratch = new int[entries[0].Length];
    }

    /// <param name="place">The first attribute that is a place, or -1.</param>
    public static int[] Arrange(Histogram[] histograms, int[][] entries, int place)
    {
        var arranger = new CellOrder(histograms, entries);
        int[] order = [.. Enumerable.Range(0, entries[0].Length)];

        // Starting from sorted cells makes the result, and so the snapshot id, independent of the order of the rows.
        for (var attribute = histograms.Length - 1; attribute >= 0; attribute--)
        {
            arranger.SortBy<int>(order, entries[attribute], new int[histograms[attribute].Entries]);
        }

        var tileSize = order.Length;
        if (place >= 0 && histograms[place].Entries > BucketLayout.MaxBuckets * TileSize)
        {
            arranger.SortBy<int>(order, entries[place], new int[histograms[place].Entries]);
            tileSize = TileSize;
        }

        for (var first = 0; first < order.Length; first += tileSize)
        {
            arranger.Split(order.AsSpan(first, Math.Min(tileSize, order.Length - first)));
        }

        return order;
    }

    private static double[] Ranks(byte[] buckets)
    {
        var ranks = new double[BucketLayout.MaxBuckets];
        foreach (var bucket in buckets)
        {
            ranks[bucket]++;
        }

        double before = 0;
        for (var bucket = 0; bucket < ranks.Length; bucket++)
        {
            (ranks[bucket], before) = ((before + ranks[bucket] / 2) / buckets.Length, before + ranks[bucket]);
        }

        return ranks;
    }

    private void Split(Span<int> cells)
    {
        Span<int> ends = stackalloc int[BucketLayout.MaxBuckets];
        while (cells.Length > BlockSize)
        {
            ends.Clear();
            SortBy<byte>(cells, _buckets[MostSpreadAttribute(cells)], ends);

            // Cut between two values where one lies near enough to the middle to keep the tree shallow.
            var cut = 0;
            foreach (var end in ends)
            {
                cut = Math.Abs(end - cells.Length / 2) < Math.Abs(cut - cells.Length / 2) ? end : cut;
            }

            cut = Math.Clamp(cut, cells.Length / 16, cells.Length - cells.Length / 16);
            cut = Math.Clamp((cut + BlockSize / 2) / BlockSize, 1, BlocksFor(cells.Length) - 1) * BlockSize;
            Split(cells[..cut]);
            cells = cells[cut..];
        }
    }

    private int MostSpreadAttribute(ReadOnlySpan<int> cells)
    {
        var stride = Math.Max(1, cells.Length / SampleSize);
        var (best, widest) = (0, -1.0);
        for (var attribute = 0; attribute < _buckets.Length; attribute++)
        {
            double taken = 0, sum = 0, squares = 0;
            for (var i = 0; i < cells.Length; i += stride)
            {
                var rank = _ranks[attribute][_buckets[attribute][cells[i]]];
                (taken, sum, squares) = (taken + 1, sum + rank, squares + rank * rank);
            }

            var variance = (squares - sum * sum / taken) * _weights[attribute];
            (best, widest) = variance > widest ? (attribute, variance) : (best, widest);
        }

        return best;
    }

    /// <summary>
    /// A stable counting sort. <paramref name="ends"/> comes in zeroed, and leaves with where each key ends.
    /// </summary>
    private void SortBy<TKey>(Span<int> cells, ReadOnlySpan<TKey> keys, Span<int> ends)
        where TKey : IBinaryInteger<TKey>
    {
        foreach (var cell in cells)
        {
            ends[int.CreateTruncating(keys[cell])]++;
        }

        for (int key = 0, start = 0; key < ends.Length; key++)
        {
            (ends[key], start) = (start, start + ends[key]);
        }

        foreach (var cell in cells)
        {
            _scratch[ends[int.CreateTruncating(keys[cell])]++] = cell;
        }

        _scratch.AsSpan(0, cells.Length).CopyTo(cells);
    }
}
