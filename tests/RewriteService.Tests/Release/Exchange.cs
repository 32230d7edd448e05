using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Release;

/// <summary>A line of answers.jsonl, as record.sh writes it.</summary>
/// <param name="Request">A method, a route and perhaps a body; or RUN and a command line.</param>
/// <param name="Status">An HTTP status, or an exit code.</param>
/// <param name="Body">Null for a page, of which only the status and the type are pinned.</param>
internal sealed record Exchange(string Request, int Status, string Type, JsonNode? Body)
{
    public static IReadOnlyList<Exchange> Released { get; } =
    [
        .. File.ReadLines(PathOf("1.0.0", "answers.jsonl"))
            .Select(line => JsonSerializer.Deserialize<Exchange>(line, JsonSerializerOptions.Web)!),
    ];

    /// <summary>The body that was sent, if it was answered.</summary>
    public JsonNode? Sent =>
        Status == 200 && Request.Split(' ', 3) is ["POST", _, var body] ? JsonNode.Parse(body) : null;

    public static string PathOf(params string[] names) =>
        Path.Combine([Shell.RepositoryRoot, "tests", "RewriteService.Tests", "Release", .. names]);

    /// <summary>Asks again, and says what the answer has lost.</summary>
    public async Task<IEnumerable<string>> LossesAsync(Service service)
    {
        var (status, type, body) = Request.Split(' ', 3) switch
        {
            ["RUN", ..] => await RunAsync(),
            ["POST", var route, var sent] => Parts(await service.PostAsync(route, sent)),
            var words => Parts(await service.GetAsync(words[1])),
        };
        var losses = status == Status && type == Type
            ? Promise.Losses(Sent, Body, Body is null ? null : JsonNode.Parse(body))
            : [$"was {Status} {Type}, is {status} {type}: {body}"];
        return losses.Select(loss => $"{Request}\n    {loss}");
    }

    private static (int, string?, string) Parts(Reply reply) => ((int)reply.Status, reply.ContentType, reply.Body);

    private async Task<(int, string?, string)> RunAsync()
    {
        var words = Request.Split(' ')[1..];
        words[1] = Path.Combine(Shell.RepositoryRoot, words[1]);
        var shell = await Shell.RunAsync(words);
        return (shell.ExitCode, Type, shell.Output);
    }
}
