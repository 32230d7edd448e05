using System.Globalization;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Live;

/// <summary>Real processes, killed outright. tests/load/kills.sh and replicas.sh run these for longer.</summary>
public sealed class KillTests(ITestOutputHelper output)
{
    private static readonly int Seed = Setting("KILL_SEED") ?? 1;

    private readonly Random _random = new(Seed);
    private readonly Clerk[] _clerks = [.. Enumerable.Range(0, 4).Select(shelf => new Clerk(shelf, Seed))];

    private int Acknowledged => _clerks.Sum(clerk => clerk.Acknowledged);

    [Fact]
    public async Task A_kill_loses_no_acknowledged_change_and_leaves_no_half_batch()
    {
        var kills = Setting("KILLS") ?? 2;
        var inCompaction = 0;
        var folds = 0;
        using var shop = Clerk.NewShop();
        for (var kill = 0; ; kill++)
        {
            // The table is folded every few batches, and so small a journal is compacted as often.
            using var service =
                await shop.StartAsync("--Rewrite:JournalMegabytes=1", "--Logging:LogLevel:RewriteService.Live=Debug");
            await CheckAsync(service);
            if (kill == kills)
            {
                break;
            }

            await WhileWritingAsync(() => service, async () =>
            {
                await MoreWritesAsync();
                await Task.Delay(_random.Next(600));
                service.Process.Kill();
            });
            inCompaction += Directory.GetFiles(shop.Journal, "*.new").Length;
            folds += service.Log.Count(line => line.Contains("Folded the changes"));
        }

        output.WriteLine(
            $"Seed {Seed}: {kills} kills, {inCompaction} in a compaction; {Acknowledged} batches, {folds} folds.");
    }

    [Fact]
    public async Task Two_replicas_on_three_nodes_agree_after_a_node_and_a_replica_are_killed_and_brought_back()
    {
        var rounds = Setting("ROUNDS") ?? 1;
        using var nats = new NatsServer(nodes: 3);
        using var shop = Clerk.NewShop();
        shop.Journal = nats.Url;
        var replicas = await Task.WhenAll(shop.StartAsync(), shop.StartAsync());
        try
        {
            for (var round = 0; round < rounds; round++)
            {
                var node = (round + Seed) % 3;
                var replica = _random.Next(2);
                await WhileWritingAsync(() => replicas[Random.Shared.Next(2)], async () =>
                {
                    await MoreWritesAsync();
                    nats.Kill(node);
                    await MoreWritesAsync();
                    replicas[replica].Dispose();
                    await MoreWritesAsync();
                    nats.Start(node);
                    replicas[replica] = await shop.StartAsync();
                    await MoreWritesAsync();
                });

                // An acknowledged write shows that its replica has all before it.
                await Task.WhenAll(
                    _clerks.Select(clerk => Eventually.HoldsAsync(() => clerk.TryWriteAsync(replicas[0].Client))));
                await Eventually.HoldsAsync(
                    async () => await PositionAsync(replicas[0]) == await PositionAsync(replicas[1]));
                await Task.WhenAll(replicas.Select(CheckAsync));
            }
        }
        catch
        {
            Array.ForEach(replicas, replica => output.WriteLine(string.Join('\n', replica.Log)));
            throw;
        }
        finally
        {
            Array.ForEach(replicas, replica => replica.Dispose());
        }

        output.WriteLine($"Seed {Seed}: {rounds} rounds, {Acknowledged} batches.");

        static async Task<long?> PositionAsync(ServiceProcess replica) =>
            (long?)(await replica.Client.SendAsync("GET", "/tables/shop")).Json["position"];
    }

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } text
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : null;

    private Task MoreWritesAsync()
    {
        var target = Acknowledged + 20;
        return Eventually.HoldsAsync(() => Acknowledged >= target);
    }

    private async Task CheckAsync(ServiceProcess service)
    {
        await Eventually.HoldsAsync(service.Client.IsReadyAsync);
        foreach (var clerk in _clerks)
        {
            await clerk.CheckAsync(service.Client);
        }
    }

    private async Task WhileWritingAsync(Func<ServiceProcess> choose, Func<Task> events)
    {
        var happening = Task.Run(events);
        await Task.WhenAll([.. _clerks.Select(WriteAsync), happening]);

        async Task WriteAsync(Clerk clerk)
        {
            while (!happening.IsCompleted)
            {
                if (!await clerk.TryWriteAsync(choose().Client))
                {
                    await Task.Delay(20);
                }
            }
        }
    }
}
