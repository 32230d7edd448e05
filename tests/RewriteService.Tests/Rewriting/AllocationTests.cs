using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using RewriteService.Guards;
using RewriteService.Rewriting;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Rewriting;

public sealed class AllocationTests(Service service) : IClassFixture<Service>
{
    /// <summary>What release 1.0.0 allocates for each of these requests, by the benchmarks' compare.sh.</summary>
    private const int BytesOfRelease = 8480;

    /// <summary>What Kestrel and the guards add, which this test does not pass through.</summary>
    private const int BytesOfServer = 350;

    [Fact]
    public void A_structured_request_allocates_at_most_half_of_what_the_release_did()
    {
        var endpoint = service.Services.GetRequiredService<RewriteEndpoint>();
        var response = new DefaultHttpContext().Response;
        using var deadline = new Deadline(TimeSpan.FromMinutes(1), CancellationToken.None);
        var bodies = File.ReadLines(Path.Combine(Shell.RepositoryRoot, "samples", "televisions", "queries.jsonl"))
            .Where(line => !line.Contains("\"text\"", StringComparison.Ordinal))
            .Select(Encoding.UTF8.GetBytes)
            .ToArray();

        // The first round fills the pools, and a collection may empty them again.
        var bytes = Enumerable.Range(0, 4).Min(_ => BytesOfRound()) / bodies.Length;

        Assert.InRange(bytes + BytesOfServer, 1000, BytesOfRelease / 2);

        long BytesOfRound()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var body in bodies)
            {
                var send = endpoint.TryAnswer(new Turn(body, IsHeavy: false, CancellationToken.None))!;
                Assert.True(send(response, deadline).IsCompletedSuccessfully);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}
