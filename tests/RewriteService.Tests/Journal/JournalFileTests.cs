using RewriteService.Catalogs.Writing;
using RewriteService.Core;
using RewriteService.Journal;
using RewriteService.Journal.Local;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Journal;

public sealed class JournalFileTests : IDisposable
{
    private const int Batches = 4;

    private static readonly string Fixture =
        Path.Combine(Shell.RepositoryRoot, "tests/RewriteService.Tests/Journal/Fixtures/format-1.journal");

    private readonly TemporaryFolder _folder = new();

    /// <summary>Where the header and each frame end.</summary>
    private readonly List<long> _ends = [];

    private readonly byte[] _bytes;

    public JournalFileTests()
    {
        using (var store = new JournalStore(_folder.Path, _ => { }))
        {
            _ends.Add(store.Length);
            for (var position = 1; position <= Batches; position++)
            {
                store.Append([Delete($"item {position}", position)]);
                _ends.Add(store.Length);
            }
        }

        _bytes = File.ReadAllBytes(_folder.PathOf("changes.journal"));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_journal_of_format_1_opens_whole()
    {
        using var shop = new LiveShop();
        shop.Export(LiveShop.Televisions, DateTime.UnixEpoch);
        shop.Folder.Write("journal/changes.journal", File.ReadAllBytes(Fixture));
        await using var service = shop.Serve();

        Assert.Equal(1, await service.Client.CountAsync("""{"brand": "Nuovo", "price": 1249.99, "ports": "scart"}"""));
        Assert.Equal(1, await service.Client.CountAsync("""{"brand": "Kesk", "price": 450}"""));
        Assert.Equal(0, await service.Client.CountAsync("""{"brand": "Kesk", "size": 55}"""));
        Assert.Equal(1, await service.Client.CountAsync("""{"brand": "Orava"}"""));
        Assert.Equal(4, (int)(await service.Client.WriteAsync("DELETE", null, "/A2"))["position"]!);
    }

    [Fact]
    public void A_write_that_is_cut_short_anywhere_is_dropped_and_the_journal_goes_on()
    {
        for (var length = (int)_ends[^3]; length < _bytes.Length; length++)
        {
            var whole = _ends.Count(end => end <= length) - 1;
            byte[] zeros = length % 2 == 0 ? [] : new byte[_ends[whole + 1] - length];
            _folder.Write("changes.journal", [.. _bytes[..length], .. zeros]);
            var isWholeAgain = zeros.Length > 0 && _bytes.AsSpan(length, zeros.Length).SequenceEqual(zeros);
            using (var store = new JournalStore(_folder.Path, _ => { }))
            {
                store.Append([Delete("later", 99)]);
            }

            Assert.Equal([.. Enumerable.Range(1, isWholeAgain ? whole + 1 : whole), 99], Positions());
        }
    }

    [Fact]
    public void Damage_before_the_last_write_is_refused_with_a_way_out_that_works()
    {
        var random = new Random(14);
        for (var offset = 0; offset < _bytes.Length; offset++)
        {
            var damaged = _bytes.ToArray();
            damaged[offset] ^= (byte)random.Next(1, 256);
            var path = _folder.Write("changes.journal", damaged);
            var frame = _ends.Count(end => end <= offset);
            if (frame < Batches)
            {
                var message = Assert.Throws<InputException>(Positions).Message;
                Assert.Equal(damaged, File.ReadAllBytes(path));
                Assert.Contains(frame == 0 ? "delete it" : $"truncate -s {_ends[frame - 1]} ", message);
                File.WriteAllBytes(path, damaged[..(int)_ends[Math.Max(0, frame - 1)]]);
            }

            if (frame > 0)
            {
                Assert.Equal(Enumerable.Range(1, frame - 1), Positions());
            }
        }
    }

    [Fact]
    public void Any_bytes_give_a_refusal_or_records_that_were_written()
    {
        var random = new Random(14);
        for (var round = 0; round < 300; round++)
        {
            var noise = new byte[random.Next(60)];
            random.NextBytes(noise);
            var at = random.Next(_bytes.Length);
            var resumed = Math.Min(_bytes.Length, at + random.Next(60));
            _folder.Write("changes.journal", [.. _bytes[..at], .. noise, .. _bytes[resumed..]]);

            var fault = Record.Exception(() => Assert.Equal(Enumerable.Range(1, Positions().Count), Positions()));

            Assert.True(fault is null or InputException, $"Round {round}: {fault}");
        }
    }

    [Fact]
    public async Task A_second_service_on_the_same_folder_is_refused()
    {
        using var store = new JournalStore(_folder.Path, _ => { });

        var run = await Shell.RunAsync(
            Shell.PaperSample, $"--Rewrite:Journal={_folder.Path}", "--urls", "http://127.0.0.1:0");

        Assert.Contains("Each process needs a folder of its own", run.Error);
    }

    private static JournalRecord Delete(string id, long position) =>
        new(
            RecordKind.Batch,
            "shop",
            EditCodec.Encode([new Edit(EditVerb.Delete, EditTarget.Item, id)], new Naming("sku", "", "")))
        { Position = position };

    private List<int> Positions()
    {
        List<int> positions = [];
        using var store = new JournalStore(_folder.Path, record => positions.Add((int)record.Position));
        return positions;
    }
}
