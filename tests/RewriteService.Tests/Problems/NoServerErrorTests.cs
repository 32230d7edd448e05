using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Problems;

public sealed class NoServerErrorTests(Service service) : IClassFixture<Service>
{
    private static readonly int Seeds =
        int.Parse(Environment.GetEnvironmentVariable("HTTP_FUZZ_SEEDS") ?? "600", CultureInfo.InvariantCulture);

    [Fact]
    public async Task No_request_gives_a_server_error()
    {
        var answered = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            using var request = new RandomRequests(seed).Next();
            var sent =
                $"Seed {seed}: {request.Method} {request.RequestUri} {await request.Content!.ReadAsStringAsync()}";

            var reply = await Reply.OfAsync(await service.Client.SendAsync(request));

            if ((int)reply.Status >= 500
                || ((int)reply.Status >= 400 && reply.ContentType != "application/problem+json"))
            {
                Assert.Fail($"{sent}\n{reply}\n{string.Join('\n', service.Log.Lines.TakeLast(2))}");
            }

            answered += request.Method == HttpMethod.Post && reply.Status == HttpStatusCode.OK ? 1 : 0;
        }

        // Requests that were all refused at the door would show nothing about the rest.
        Assert.InRange(answered, Seeds / 20, Seeds);
    }

    [Fact]
    public async Task A_results_page_is_refused_with_its_faults_or_finds_what_was_counted()
    {
        var found = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var isSearch = seed % 2 == 0;
            var request = new RandomPages(seed).Next(isSearch);

            var reply = await service.PostAsync(isSearch ? "/search" : "/rewrite", request);

            var isRight = reply.Status switch
            {
                HttpStatusCode.OK => (int?)reply.Json["total"] == (int?)reply.Json["rewrite"]?["count"],
                HttpStatusCode.BadRequest => reply.Json["errors"] is JsonArray { Count: > 0 },
                _ => false,
            };
            Assert.True(isRight, $"Seed {seed}: {request}\n{reply}\n{service.Log.Lines.LastOrDefault()}");
            found += (int?)reply.Json["total"] > 0 ? 1 : 0;
        }

        Assert.InRange(found, Seeds / 10, Seeds);
    }
}
