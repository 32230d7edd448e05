namespace RewriteService.Settings;

/// <summary>
/// The servers of a NATS URL, apart from its credentials, so that no message about them can show those.
/// </summary>
internal sealed class NatsAddress
{
    private const int DefaultPort = 4222;

    /// <summary>URLs without credentials, with commas between them.</summary>
    public required string Servers { get; init; }

    /// <summary>A token, if there is no password.</summary>
    public string? User { get; init; }

    public string? Password { get; init; }

    /// <summary>Null unless each part is the URL of a server. The first credentials count for all.</summary>
    public static NatsAddress? Parse(string text)
    {
        var urls = text.Split(',', StringSplitOptions.TrimEntries).Select(ParseOne).ToList();
        if (urls.Contains(null))
        {
            return null;
        }

        var credentials = urls.Find(url => url!.UserInfo.Length > 0)?.UserInfo.Split(':', 2) ?? [];
        var unescaped = Array.ConvertAll(credentials, Uri.UnescapeDataString);
        return new NatsAddress
        {
            Servers = string.Join(',', urls.Select(url => $"{url!.Scheme}://{url.Host}:{PortOf(url)}")),
            User = unescaped.ElementAtOrDefault(0),
            Password = unescaped.ElementAtOrDefault(1),
        };
    }

    private static int PortOf(Uri url) => url.Port < 0 ? DefaultPort : url.Port;

    private static Uri? ParseOne(string text) => Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "nats" or "tls", Host.Length: > 0, PathAndQuery: "" or "/", Fragment: "" }
            ? url
            : null;
}
