using RewriteService.Benchmarks.Peers;
using RewriteService.Benchmarks.Workloads;
using RewriteService.Core;
using RewriteService.Core.Snapshots;

namespace RewriteService.Benchmarks.Measures;

/// <summary>
/// Text queries on a table with words, beside a keyword engine on the same words: their time, and their size.
/// </summary>
internal static class WordQueries
{
    public static void Run(Workload workload)
    {
        var (table, items) = workload.Catalog();
        var words = table.Words ?? throw new InputException($"Table '{table.Name}' has no words.");
        if (workload.Requests.Any(request => request.Text is null))
        {
            throw new InputException("Every query needs a text.");
        }

        using var lucene = new LuceneKeywords(table.Definition, items, withPositions: false);
        using var positioned = new LuceneKeywords(table.Definition, items, withPositions: true);
        Console.WriteLine(
            $"{table.Items:N0} items, {words.Stems.Count:N0} stems, {workload.Requests.Length:N0} queries\n");
        Latency.Print(
            Contenders.Default(workload, "default rewrite of the text"),
            Contender.Of(
                "  of which parsing and resolving",
                workload.Requests,
                request => workload.Tables.Resolve(request).Terms.Count),
            Contender.Of("Lucene.NET, BM25 top 10", workload.Requests, request => lucene.Search(request.Text!)));

        using var section = new MemoryStream();
        WordFormat.Write(words, table.Definition, new SnapshotOutput(section));
        (string Name, long Bytes)[] sizes =
        [
            ("The snapshot's section of words", section.Length),
            ("Lucene.NET, with positions", positioned.Bytes),
            ("Lucene.NET, without positions", lucene.Bytes),
        ];
        Markdown.Print(
            ["", "Bytes", "×"],
            sizes.Select(size => new[] { size.Name, $"{size.Bytes:N0}", $"{(double)size.Bytes / section.Length:N2}" }));
    }
}
