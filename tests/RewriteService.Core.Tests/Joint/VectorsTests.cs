using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using RewriteService.Core.Joint;
using RewriteService.Core.Tests.Support;

namespace RewriteService.Core.Tests.Joint;

public sealed class VectorsTests
{
    [Fact]
    public void Every_table_lookup_agrees_with_indexing() => Seeds.Each(200, seed =>
    {
        var random = new Random(seed);
        var (table, used) = (new byte[128], random.Next(1, 129));
        random.NextBytes(table);
        byte[] buckets = [.. Enumerable.Range(0, 64).Select(_ => (byte)random.Next(used))];
        var expected = Vector512.Create(Array.ConvertAll(buckets, bucket => table[bucket]));

        Assert.Equal(expected, new BucketTable(table, used).LookUp(Vector512.Create(buckets)));
        Assert.Equal(expected, BucketTable.LookUpPortably(table, used, Vector512.Create(buckets)));
        if (Avx2.IsSupported)
        {
            Assert.Equal(expected, BucketTable.LookUpWithAvx2(table, used, Vector512.Create(buckets)));
        }
    });

    [Fact]
    public void Renumbering_agrees_with_looking_each_entry_up() => Seeds.Each(50, seed =>
    {
        var random = new Random(seed);
        var old = random.Next(1, 60_000);
        int[] numbers = [.. Enumerable.Range(0, old + random.Next(1, 30))];
        random.Shuffle(numbers);
        int[] newEntries = [.. numbers.Take(old).Order()];
        int[] entries = [0, old - 1, .. Enumerable.Range(0, 126).Select(_ => random.Next(old))];
        var expected = Array.ConvertAll(entries, entry => newEntries[entry]);

        var asShorts = Renumbering.Of(Array.ConvertAll(entries, entry => (ushort)entry), newEntries)!;

        Assert.Equal(expected, Renumbering.Of(entries, newEntries));
        Assert.Equal(expected, asShorts.Select(entry => (int)entry));
    });

    [Fact]
    public void Quantizing_rounds_down_and_stops_at_255() => Seeds.Each(50, seed =>
    {
        var random = new Random(seed);
        double Value(int i) => i % 9 == 0 ? double.PositiveInfinity : 0.25 + random.NextDouble();
        double[] values = [.. Enumerable.Range(0, 96).Select(Value)];
        var bytes = new byte[values.Length];

        Vectors.Quantize(values, 0.25, 400, bytes);

        Assert.Equal(values.Select(value => (byte)Math.Min(255, (value - 0.25) * 400)), bytes);
    });
}
