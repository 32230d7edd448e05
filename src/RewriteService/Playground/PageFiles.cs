using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.Net.Http.Headers;
using RewriteService.Core.Algorithms;
using RewriteService.Engines.Dialects;

namespace RewriteService.Playground;

/// <summary>Serves the page from the assembly, so that it works wherever the service is installed.</summary>
internal static class PageFiles
{
    public const string Index = "index.html";

    private const string ResourcePrefix = "playground/";

    // Trusted Types make the browser refuse innerHTML and its like, so a slip cannot turn catalog text into markup.
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    private static readonly Lazy<Dictionary<string, PageFile>> Files = new(Load);

    public static IResult Serve(HttpResponse response, string? file)
    {
        if (!Files.Value.TryGetValue(file ?? "", out var found))
        {
            return Results.NotFound();
        }

        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers["Referrer-Policy"] = "no-referrer";
        response.Headers.CacheControl = "no-cache";
        return Results.Bytes(found.Content, ContentTypeOf(file!), entityTag: found.Tag);
    }

    private static Dictionary<string, PageFile> Load()
    {
        var assembly = typeof(PageFiles).Assembly;
        var choices = new PageChoices([.. Algorithm.All.Select(one => one.Name)], [.. Dialect.All.Select(one => one.Name)]);
        Dictionary<string, PageFile> files = new()
        {
            ["choices.json"] = new(JsonSerializer.SerializeToUtf8Bytes(choices, PlaygroundJson.Default.PageChoices)),
        };
        foreach (var name in assembly.GetManifestResourceNames().Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal)))
        {
            using var stream = assembly.GetManifestResourceStream(name)!;
            var content = new byte[stream.Length];
            stream.ReadExactly(content);

            // A build on Windows names resources with backslashes.
            files[name[ResourcePrefix.Length..].Replace('\\', '/')] = new PageFile(content);
        }

        return files;
    }

    private static string ContentTypeOf(string file) => Path.GetExtension(file) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".js" => "text/javascript; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".json" => "application/json; charset=utf-8",
        ".svg" => "image/svg+xml",
        _ => "application/octet-stream",
    };

    private sealed record PageFile(byte[] Content)
    {
        public EntityTagHeaderValue Tag { get; } = new($"\"{Convert.ToHexStringLower(SHA256.HashData(Content), 0, 8)}\"");
    }
}

/// <summary>What the page offers, so that a new algorithm or dialect shows up there by itself.</summary>
internal sealed record PageChoices(string[] Algorithms, string[] Dialects);
