using RewriteService.Core.Statistics;

namespace RewriteService.Core.Joint;

/// <summary>
/// Groups one attribute's entries into at most 128 buckets of consecutive codes, so that what a query makes of each
/// bucket fits in two vector registers. An attribute with few entries has a bucket for each.
/// </summary>
internal sealed class BucketLayout
{
    public const int MaxBuckets = 128;

    /// <summary>For each value, the buckets of the sets that hold it.</summary>
    private readonly UInt128[] _setBuckets;

    public BucketLayout(Histogram histogram)
    {
        IsExact = histogram.Entries <= MaxBuckets;
        FirstEntries = IsExact ? [.. Enumerable.Range(0, histogram.Entries + 1)] : Boundaries(histogram);
        BucketOf = new byte[histogram.Entries];
        Codes = new CodeRange[Count];
        _setBuckets = new UInt128[histogram.HasSets ? histogram.Values.Count : 0];
        for (var bucket = 0; bucket < Count; bucket++)
        {
            var (first, last) = (int.MaxValue, -1);
            for (var entry = FirstEntries[bucket]; entry < FirstEntries[bucket + 1]; entry++)
            {
                BucketOf[entry] = (byte)bucket;
                foreach (var code in histogram.CodesOf(in entry))
                {
                    (first, last) = (Math.Min(first, code), Math.Max(last, code));
                    if (entry > histogram.MissingEntry)
                    {
                        _setBuckets[code] |= UInt128.One << bucket;
                    }
                }
            }

            Codes[bucket] = new CodeRange(first, last);
        }

        MissingBucket = BucketOf[histogram.MissingEntry];
    }

    /// <summary>Whether each bucket is one entry, with the entry's own number.</summary>
    public bool IsExact { get; }

    public int Count => FirstEntries.Length - 1;

    /// <summary>Buckets of single values lie before it, buckets of sets after it.</summary>
    public int MissingBucket { get; }

    /// <summary>Where each bucket starts, and last the number of entries.</summary>
    public int[] FirstEntries { get; }

    public byte[] BucketOf { get; }

    /// <summary>The lowest and highest value in each bucket's entries.</summary>
    public CodeRange[] Codes { get; }

    public bool HoldsOneEntry(int bucket) => FirstEntries[bucket + 1] - FirstEntries[bucket] == 1;

    public UInt128 BucketsOfSetsWith(int code) => _setBuckets.Length == 0 ? UInt128.Zero : _setBuckets[code];

    private static int[] Boundaries(Histogram histogram)
    {
        var (missing, sets) = (histogram.MissingEntry, histogram.Sets.Count);
        var setBuckets = Math.Min(sets, MaxBuckets - 1 - Math.Min(missing, MaxBuckets / 3));
        List<int> starts = [];
        Split(histogram, 0, missing, MaxBuckets - 1 - setBuckets, starts);
        starts.Add(missing);
        Split(histogram, missing + 1, histogram.Entries, setBuckets, starts);
        starts.Add(histogram.Entries);
        return [.. starts];
    }

    /// <summary>Buckets of about equal item counts, so that a very common value gets one to itself.</summary>
    private static void Split(Histogram histogram, int from, int to, int buckets, List<int> starts)
    {
        long left = 0;
        for (var entry = from; entry < to; entry++)
        {
            left += histogram.CountOfEntry(entry);
        }

        for (var entry = from; entry < to; buckets--)
        {
            starts.Add(entry);
            long taken = histogram.CountOfEntry(entry++);
            while (entry < to && (buckets == 1 || (to - entry >= buckets && taken + histogram.CountOfEntry(entry) <= left / buckets)))
            {
                taken += histogram.CountOfEntry(entry++);
            }

            left -= taken;
        }
    }
}
