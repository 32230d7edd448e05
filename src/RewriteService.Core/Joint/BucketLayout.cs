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

    public BucketLayout(IEntries entries)
        : this(entries, entries.Count <= MaxBuckets ? [.. Enumerable.Range(0, entries.Count + 1)] : Boundaries(entries))
    {
    }

    private BucketLayout(IEntries entries, int[] firstEntries)
    {
        IsExact = entries.Count <= MaxBuckets;
        HasSets = entries.Count > entries.Missing + 1;
        FirstEntries = firstEntries;
        BucketOf = new byte[entries.Count];
        Codes = new (int, int)[Count];
        for (var bucket = 0; bucket < Count; bucket++)
        {
            BucketOf.AsSpan(FirstEntries[bucket]..FirstEntries[bucket + 1]).Fill((byte)bucket);
            Codes[bucket] = (FirstEntries[bucket], FirstEntries[bucket + 1] - 1);
        }

        MissingBucket = BucketOf[entries.Missing];
        _setBuckets = new UInt128[HasSets ? entries.Missing : 0];
        for (var bucket = MissingBucket + 1; bucket < Count; bucket++)
        {
            DescribeSets(entries, bucket);
        }
    }

    /// <summary>Whether each bucket is one entry, with the entry's own number.</summary>
    public bool IsExact { get; }

    public bool HasSets { get; }

    public int Count => FirstEntries.Length - 1;

    /// <summary>Buckets of single values lie before it, buckets of sets after it.</summary>
    public int MissingBucket { get; }

    /// <summary>Where each bucket starts, and last the number of entries.</summary>
    public int[] FirstEntries { get; }

    public byte[] BucketOf { get; }

    /// <summary>The lowest and highest value in each bucket's entries.</summary>
    public (int First, int Last)[] Codes { get; }

    public bool HoldsOneEntry(int bucket) => FirstEntries[bucket + 1] - FirstEntries[bucket] == 1;

    public UInt128 BucketsOfSetsWith(int code) => HasSets ? _setBuckets[code] : UInt128.Zero;

    /// <summary>
    /// The same buckets for more entries, each new one in that of its neighbour. Null if there is none like it.
    /// </summary>
    /// <param name="newEntries">For each old entry, its new number.</param>
    public BucketLayout? Stretched(IEntries entries, int[] newEntries)
    {
        var gainsSets = !HasSets && entries.Count > entries.Missing + 1;
        return IsExact || MissingBucket == 0 || gainsSets
            ? null
            : new BucketLayout(entries, [0, .. FirstEntries[1..^1].Select(first => newEntries[first]), entries.Count]);
    }

    private static int[] Boundaries(IEntries entries)
    {
        var missing = entries.Missing;
        var sets = entries.Count - missing - 1;
        var setBuckets = Math.Min(sets, MaxBuckets - 1 - Math.Min(missing, MaxBuckets / 3));
        List<int> starts = [];
        Split(entries, 0, missing, MaxBuckets - 1 - setBuckets, starts);
        starts.Add(missing);
        Split(entries, missing + 1, entries.Count, setBuckets, starts);
        starts.Add(entries.Count);
        return [.. starts];
    }

    /// <summary>Buckets of about equal item counts, so that a very common value gets one to itself.</summary>
    private static void Split(IEntries entries, int from, int to, int buckets, List<int> starts)
    {
        var left = Enumerable.Range(from, to - from).Sum(entry => (long)entries.ItemsWith(entry));
        for (var entry = from; entry < to; buckets--)
        {
            starts.Add(entry);
            long taken = 0;
            do
            {
                taken += entries.ItemsWith(entry);
                entry++;
            }
            while (entry < to && (buckets == 1 || HasRoomFor(entry, taken)));

            left -= taken;
        }

        bool HasRoomFor(int entry, long taken) =>
            to - entry >= buckets && taken + entries.ItemsWith(entry) <= left / buckets;
    }

    private void DescribeSets(IEntries entries, int bucket)
    {
        int first = int.MaxValue, last = -1;
        for (var entry = FirstEntries[bucket]; entry < FirstEntries[bucket + 1]; entry++)
        {
            foreach (var code in entries.CodesOfSet(entry))
            {
                first = Math.Min(first, code);
                last = Math.Max(last, code);
                _setBuckets[code] |= UInt128.One << bucket;
            }
        }

        Codes[bucket] = (first, last);
    }
}
