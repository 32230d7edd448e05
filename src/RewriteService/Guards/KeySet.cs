using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace RewriteService.Guards;

internal sealed class KeySet(IEnumerable<string> keys)
{
    // Hashes have one length, so the time of a comparison tells nothing about a key, not even how long it is.
    private readonly byte[][] _hashes = [.. keys.Select(key => SHA256.HashData(MemoryMarshal.AsBytes(key.AsSpan())))];

    public bool Admits(HttpRequest request) => request.Headers[ApiKeyCheck.Header] is [{ } key] && IsKnown(key);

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
