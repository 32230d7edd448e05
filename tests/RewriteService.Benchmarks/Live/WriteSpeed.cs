using System.Globalization;
using System.Text.Json;
using RewriteService.Benchmarks.Measures;
using RewriteService.Benchmarks.Peers;
using RewriteService.TestSupport;

namespace RewriteService.Benchmarks.Live;

/// <summary>How soon a write is served, and how many are taken.</summary>
internal static class WriteSpeed
{
    private const int WarmUpSeconds = 5;
    private const int BatchSize = 100;

    /// <summary>The two take turns, so that both meet the same disk.</summary>
    public static void One(LiveWorkload workload)
    {
        using var postgres = new PostgresWrites(workload, indexesAttributes: false);
        using var service = workload.Serve();
        var random = new Random(1);
        Times known = new("PATCH to a price that some item has"), novel = new("PATCH to a new price");
        Times theirs = new("PostgreSQL's UPDATE by primary key");
        var priceColumn = Array.IndexOf(workload.Columns, "price");
        Times.Repeat(WarmUpSeconds, WriteEach);
        Array.ForEach([known, novel, theirs], times => times.Clear());
        Times.Repeat(30, WriteEach);
        Times.Print(known, novel, theirs);

        void WriteEach(int run)
        {
            var row = workload.Changed(random.Next(workload.Items), random);
            var (sku, price) = (row[workload.Id], double.Parse(row[priceColumn], CultureInfo.InvariantCulture));
            known.Add(() => service.Patch(JsonSerializer.Serialize(new { sku, price })));
            theirs.Add(() => postgres.SetPrice(sku, price));

            // The catalog's prices have one decimal.
            price = Math.Round(price + (random.Next(1, 10) / 100.0), 2);
            novel.Add(() => service.Patch(JsonSerializer.Serialize(new { sku, price })));
            theirs.Add(() => postgres.SetPrice(sku, price));
        }
    }

    /// <summary>One writer each, and one after the other, as both go on working in the background.</summary>
    public static void Rate(LiveWorkload workload)
    {
        const int Seconds = 30;
        List<string[]> rows = [];
        using (var service = workload.Serve())
        {
            var rate = PerSecond(batch => service.Put(workload.Json(batch)));
            rows.Add([$"PUT, with {service.Folds} folds", rate]);
        }

        using var postgres = new PostgresWrites(workload, indexesAttributes: true);
        rows.Add(["PostgreSQL's upsert, with an index on each attribute", PerSecond(postgres.Upsert)]);
        Markdown.Print([$"Batches of {BatchSize}", "Changes a second"], rows);

        string PerSecond(Action<string[][]> write)
        {
            var random = new Random(1);
            var changes = 0;
            Times.Repeat(WarmUpSeconds, _ => write(workload.Batch(BatchSize, random)));
            Times.Repeat(Seconds, _ =>
            {
                write(workload.Batch(BatchSize, random));
                changes += BatchSize;
            });
            return $"{changes / Seconds:N0}";
        }
    }

    /// <summary>Asks the second replica from the first one's reply on, until its answer has the change.</summary>
    public static void Replicas(LiveWorkload workload)
    {
        using var nats = new NatsServer(nodes: 3);
        using var first = workload.Serve(nats.Url);
        using var second = workload.Serve(nats.Url);
        var random = new Random(1);
        Times write = new("The write"), lag = new("From its reply until the second replica serves it");
        Times read = new("The same query once more");
        Times.Repeat(WarmUpSeconds, WriteAndWatch);
        Array.ForEach([write, lag, read], times => times.Clear());
        Times.Repeat(30, WriteAndWatch);
        Times.Print(write, lag, read);

        void WriteAndWatch(int run)
        {
            var item = workload.Json(workload.Batch(1, random));
            var query = workload.Queries[run % workload.Queries.Length];
            long position = 0;
            write.Add(() => position = first.Put(item));
            lag.Add(() =>
            {
                if (!SpinWait.SpinUntil(() => (long?)second.Rewrite(query)["position"] >= position, 30_000))
                {
                    throw new TimeoutException($"The second replica never served position {position}.");
                }
            });
            read.Add(() => second.Rewrite(query));
        }
    }
}
