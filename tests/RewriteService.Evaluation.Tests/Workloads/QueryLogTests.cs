using System.IO.Compression;
using System.Text;
using RewriteService.Core;
using RewriteService.Evaluation.Workloads;
using RewriteService.TestSupport;

namespace RewriteService.Evaluation.Tests.Workloads;

public sealed class QueryLogTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16LE", true, "\r\n")]
    [InlineData("utf-16LE", false, "\r\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    public void A_log_reads_the_same_however_it_was_saved(string encoding, bool hasMark, string lineEnd)
    {
        var text = (hasMark ? "\uFEFF" : "") + string.Join(lineEnd, "télé 50", "", "  телевизор sony\t", " ", "");

        var entries = Read("log.txt", Encoding.GetEncoding(encoding).GetBytes(text));

        Assert.Equal(
            [(1, "télé 50"), (3, "телевизор sony")], entries.Select(entry => (entry.Line, entry.Request!.Text!)));
    }

    [Fact]
    public void A_log_may_be_gzipped()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write("sony tv\n"u8);
        }

        Assert.Equal("sony tv", Assert.Single(Read("log.txt.gz", packed.ToArray())).Request!.Text);
    }

    [Fact]
    public void A_line_keeps_its_own_k_and_none_of_its_other_options()
    {
        var entries = Read("log.jsonl", """
            {"query": {"brand": "Sony"}, "k": 10, "algorithm": "dp", "trigger": "empty", "user": 7}
            {"text": "sony tv"}
            {"text": "sony tv", "k": null}
            """u8.ToArray());

        Assert.Equal(
            [new() { K = 10 }, new() { K = 24 }, new() { K = 24 }], entries.Select(entry => entry.Request!.Options));
    }

    [Fact]
    public void Among_requests_a_damaged_line_is_a_fault_and_not_a_shoppers_words()
    {
        var entries = Read("log", """
            {"text": "sony"}
            "query": {"brand": "Sony"}}

            {"query": {"brand": "Sony"}, "k": 0}
            """u8.ToArray());

        Assert.Equal([2, 4], entries.Where(entry => entry.Request is null).Select(entry => entry.Line));
        Assert.Contains("not valid JSON", entries[1].Fault);
        Assert.StartsWith("k: Expected", entries[2].Fault);
    }

    [Fact]
    public void A_line_in_a_legacy_code_page_is_a_fault_and_not_a_guess()
    {
        var entries = Read("log.txt", Encoding.Latin1.GetBytes("sony\ntélé\n"));

        Assert.Equal("sony", entries[0].Request!.Text);
        Assert.Contains("Save the file as UTF-8", entries[1].Fault);
    }

    [Fact]
    public void A_line_of_text_is_held_to_the_services_limit() =>
        Assert.Contains(
            "at most 1000 characters",
            Assert.Single(Read("log.txt", Encoding.UTF8.GetBytes(new string('a', 1001)))).Fault);

    [Theory]
    [InlineData("", "has no queries")]
    [InlineData("\n \n", "has no queries")]
    [InlineData("[\n  {\"text\": \"sony\"}\n]", "is a JSON array")]
    [InlineData("PK\u0003\u0004\0\0\0\0\0\0", "is not text")]
    public void A_file_that_is_no_log_is_refused_with_the_cause(string content, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<InputException>(() => QueryLog.Open(_folder.Write("log", content))).Message);

    public void Dispose() => _folder.Dispose();

    private LogEntry[] Read(string name, byte[] content) =>
        [.. QueryLog.Open(_folder.Write(name, content)).Entries(new() { K = 24 })];
}
