using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Snapshots;
using RewriteService.Core.Tests.Snapshots;
using RewriteService.Core.Tests.Support;
using RewriteService.Core.Values;

namespace RewriteService.Core.Tests;

/// <summary>
/// Mangled input is either refused with a reason, or used to give a sound answer. Nothing else may be thrown.
/// </summary>
public sealed class FuzzTests
{
    private static readonly string[] Values =
    [
        "0", "-0", "1", "-20", "300", "0.25", "1e100", "-1e100", "1e-320", "1e999", "10000",
        "true", "null", "[]", "{}", "\"\"", "\"v1\"",
        "\"M\"", "\"XXL\"", "\"3 kg\"", "\"$1e99\"", "\"\\ud800\"", "\"\\u0000\\uffff\\ufffe\\u0378é\"",
        "[0,1e-300,-1e100]", "[\"v0\",\"V0\",7]", "\"dp\"", "\"greedy\"",
    ];

    private static readonly string[] ConditionFields =
        ["value", "values", "min", "max", "exclude", "weight", "locked", "maxDistance"];
    private static readonly string[] RequestFields =
        ["k", "T", "algorithm", "epsilon", "trace", "suggest", "text", "keywords", "table", "from"];

    [Fact]
    public void The_request_reader()
    {
        TableSet[] tables =
            [.. Enumerable.Range(0, 12).Select(seed => new TableSet([new RandomCatalog(seed, maxRows: 200).Table]))];
        var answered = 0;
        Seeds.Each(10_000, seed =>
        {
            var random = new Random(seed);
            var json = Encoding.UTF8.GetBytes(RandomRequest(random));
            answered += IsRefused<RequestException>(() =>
            {
                Faults faults = new();
                var request = RequestReader.Read(seed % 4 == 0 ? Mangle(json, 0, random) : json, faults);
                AssertSound(tables[seed % tables.Length].Resolve(request, faults));
            }) ? 0 : 1;
        });

        Assert.True(answered > 300, $"Only {answered} requests got as far as an answer.");
    }

    [Fact]
    public void The_number_reader()
    {
        string[] pieces =
        [
            "0", "1", "23", "456", "999999999", ".", ",", " ", "\u00A0", "'", "-", "−", "+", "e", "E",
            "$", "€", "\"", "kg", "TB", "Rs", "\ud800",
        ];
        var read = 0;
        Seeds.Each(50_000, seed =>
        {
            var random = new Random(seed);
            if (Quantity.TryParse(string.Concat(random.GetItems(pieces, random.Next(10))), null, out var quantity))
            {
                Assert.InRange(quantity.Amount, -Limits.MaxMagnitude, Limits.MaxMagnitude);
                Assert.True(double.IsFinite(quantity.In(Unit.Named("mg")) ?? 0));
                read++;
            }
        });

        Assert.True(read > 1000, $"Only {read} texts were numbers.");
    }

    [Fact]
    public void The_readers_of_dates_and_points()
    {
        string[] samples =
        [
            "2027-07-01T10:00:00.123+02:00", "Mon Mar 03 2025 10:00:00 GMT+0100 (CET)", "12/31/9999 11:59 PM",
            "20270701T100000Z", "/Date(-62135596800000)/", "1. März 0001", "-33.5, 70.26", "33°30'S 70°15'36\"W",
            "SRID=4326;POINT Z (1e2 -3 5)",
        ];
        var dates = 0;
        var points = 0;
        Seeds.Each(30_000, seed =>
        {
            var random = new Random(seed);
            var text = random.GetItems(samples, 1)[0];
            for (var changes = random.Next(1, 4); changes > 0; changes--)
            {
                var other = random.GetItems(samples, 1)[0];
                var at = random.Next(text.Length + 1);
                var piece = other.Substring(random.Next(other.Length - 3), random.Next(4));
                text = text[..at] + piece + text[Math.Min(text.Length, at + random.Next(4))..];
            }

            points += CoordinateText.Point(text) is null ? 0 : 1;
            if (DateText.Parse(text, (DateFormat)(seed % 3)) is var (first, last))
            {
                Assert.Equal(first, DateText.Parse(Dates.ToIso(first), DateFormat.Iso)?.First);
                Assert.Equal(last, DateText.Parse(Dates.ToIsoEnd(last), DateFormat.Iso)?.Last);
                dates++;
            }
        });

        Assert.True(dates > 500 && points > 500, $"Only {dates} texts were dates, and {points} points.");
    }

    [Fact]
    public void The_snapshot_reader_even_with_a_right_checksum()
    {
        const int ChecksumOffset = 20, HeaderLength = 28;
        RandomCatalog[] catalogs =
            [.. Enumerable.Range(0, 40).Select(seed => new RandomCatalog(seed, maxAttributes: 3, maxRows: 12))];
        var originals = catalogs
            .Select(catalog => (Bytes: SnapshotTests.BytesOf(catalog.Table), Request: catalog.Request()))
            .Where(original => original.Bytes.Length < 4000).ToArray();
        var opened = 0;
        Seeds.Each(5000, seed =>
        {
            var (original, request) = originals[seed % originals.Length];
            var bytes = Mangle(original, HeaderLength, new Random(seed));
            var checksum = XxHash3.HashToUInt64(bytes.AsSpan(HeaderLength));
            BinaryPrimitives.WriteUInt64LittleEndian(bytes.AsSpan(ChecksumOffset), checksum);
            opened += IsRefused<InputException>(() =>
            {
                var query = new TableSet(Snapshot.Read(new MemoryStream(bytes))).Resolve(request);
                var algorithm = query.Table.Joint is null ? null : Algorithm.All[seed % 5];
                AssertSound(query.With(query.Options with { Algorithm = algorithm }));
            }) ? 0 : 1;
        });

        Assert.True(opened > 50, $"Only {opened} snapshots got as far as an answer.");
    }

    private static void AssertSound(Query query)
    {
        var answer = Rewriter.Rewrite(query);
        Assert.InRange(answer.MeanDistance ?? 0, 0, 1);
        Assert.InRange(answer.Estimate, 0, query.Table.Items);
        Assert.InRange(answer.Count ?? 0, answer.OriginalCount ?? 0, query.Table.Items);
        Assert.All(answer.Terms, term => Assert.InRange(term.Delta, 0, 1));
        Assert.NotEmpty(answer.Text);
    }

    private static bool IsRefused<TRefusal>(Action use)
        where TRefusal : Exception
    {
        try
        {
            use();
            return false;
        }
        catch (TRefusal refusal)
        {
            Assert.NotEmpty(refusal.Message);
            return true;
        }
    }

    private static string RandomRequest(Random random)
    {
        string Value() => Values[random.Next(Values.Length)];
        IEnumerable<string> Fields(string[] names, int most) =>
            random.GetItems(names, random.Next(most + 1)).Select(name => $"\"{name}\":{Value()}");
        static string Braced(IEnumerable<string> fields) => $"{{{string.Join(',', fields)}}}";
        var conditions = Enumerable.Range(0, random.Next(1, 4))
            .Select(i => $"\"a{i}\":{(random.Next(3) > 0 ? Value() : Braced(Fields(ConditionFields, 2)))}");
        return Braced(Fields(RequestFields, 1).Append($"\"query\":{Braced(conditions)}"));
    }

    private static byte[] Mangle(byte[] original, int from, Random random)
    {
        byte[] bytes = [.. original];
        for (var changes = random.Next(1, 4); changes > 0; changes--)
        {
            var at = random.Next(from, bytes.Length);
            bytes[at] = (byte)(random.Next(4) switch
            {
                0 => bytes[at] + 1,
                1 => bytes[at] - 1,
                2 => 0xFF,
                _ => random.Next(256),
            });
        }

        return bytes;
    }
}
