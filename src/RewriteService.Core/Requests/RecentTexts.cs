using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace RewriteService.Core.Requests;

/// <summary>
/// Requests repeat a few short names and values, so the string that was made for one serves the next.
/// </summary>
internal static class RecentTexts
{
    private const int LongestKept = 32;

    /// <summary>Threads share it without a lock: at worst a string is made twice.</summary>
    private static readonly string?[] ByHash = new string?[4096];

    public static string NameOf(JsonProperty property) =>
        Find(JsonMarshal.GetRawUtf8PropertyName(property)) ?? property.Name;

    public static string TextOf(JsonElement json) =>
        Find(JsonMarshal.GetRawUtf8Value(json)[1..^1]) ?? json.GetString()!;

    /// <summary>Null for text that needs decoding.</summary>
    private static string? Find(ReadOnlySpan<byte> raw)
    {
        if (raw.Length > LongestKept || raw.Contains((byte)'\\') || !Ascii.IsValid(raw))
        {
            return null;
        }

        HashCode hash = new();
        hash.AddBytes(raw);
        ref var slot = ref ByHash[hash.ToHashCode() & (ByHash.Length - 1)];
        return slot is { } recent && Ascii.Equals(raw, recent) ? recent : slot = Encoding.ASCII.GetString(raw);
    }
}
