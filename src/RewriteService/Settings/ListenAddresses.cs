using System.Net;
using RewriteService.Core;

namespace RewriteService.Settings;

/// <summary>Where the service listens: on loopback, unless it is clearly told otherwise.</summary>
internal static class ListenAddresses
{
    public const string Default = "http://localhost:8080";

    /// <exception cref="InputException">An address is malformed.</exception>
    public static void UseListenAddresses(this WebApplicationBuilder builder)
    {
        string[] ways = [WebHostDefaults.ServerUrlsKey, WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey];
        var configuration = builder.Configuration;
        if (ways.All(way => string.IsNullOrWhiteSpace(configuration[way]))
            && !configuration.GetSection("Kestrel:Endpoints").Exists())
        {
            builder.WebHost.UseUrls(Default);
        }

        var urls = (configuration[WebHostDefaults.ServerUrlsKey] ?? "").Split(';', StringSplitOptions.TrimEntries);
        if (Array.Find(urls, url => url.Length > 0 && !IsClear(url)) is { } unclear)
        {
            throw new InputException(
                $"Expected an address to listen on, such as {Default}, or http://0.0.0.0:8080 for every "
                + $"interface, but got '{unclear}'.");
        }
    }

    /// <summary>Kestrel takes any host that it does not know, a mistyped one too, to mean every interface.</summary>
    private static bool IsClear(string url)
    {
        BindingAddress address;
        try
        {
            address = BindingAddress.Parse(url);
        }
        catch (FormatException)
        {
            return false;
        }

        var isKnownHost = address.Host.ToLowerInvariant() is "localhost" or "*" or "+"
            || IPAddress.TryParse(address.Host, out _);
        return address.Scheme.ToLowerInvariant() is "http" or "https"
            && address.PathBase.Length == 0
            && (address.IsUnixPipe || (isKnownHost && address.Port is >= IPEndPoint.MinPort and <= IPEndPoint.MaxPort));
    }
}
