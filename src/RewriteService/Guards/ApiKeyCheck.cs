using System.Runtime.InteropServices;
using System.Security.Cryptography;
using RewriteService.Problems;
using RewriteService.Settings;

namespace RewriteService.Guards;

/// <summary>Turns away an API request without a known key, before its body is read.</summary>
internal sealed class ApiKeyCheck(RequestDelegate next, ServiceSettings settings, ProblemWriter problems)
{
    public const string Header = "X-Api-Key";

    private static readonly Problem Refusal = new(
        StatusCodes.Status401Unauthorized, ProblemCodes.Unauthorized, $"Expected a valid key in the header {Header}.");

    // Hashes have one length, so the time of a comparison tells nothing about a key, not even how long it is.
    private readonly byte[][] _hashes = [.. settings.ApiKeys.Select(key => SHA256.HashData(MemoryMarshal.AsBytes(key.AsSpan())))];

    public Task InvokeAsync(HttpContext context)
    {
        if (!context.Request.Path.IsApi() || (context.Request.Headers[Header] is [{ } key] && IsKnown(key)))
        {
            return next(context);
        }

        context.Response.Headers.WWWAuthenticate = $"ApiKey header=\"{Header}\"";
        return problems.WriteAsync(context.Response, Refusal);
    }

    private bool IsKnown(string key)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(MemoryMarshal.AsBytes(key.AsSpan()), hash);
        var isKnown = false;
        foreach (var known in _hashes)
        {
            isKnown |= CryptographicOperations.FixedTimeEquals(hash, known);
        }

        return isKnown;
    }
}
