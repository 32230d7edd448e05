namespace RewriteService.Engines.Backends;

/// <summary>Where a table's items are. Not a record, whose ToString would print the secrets.</summary>
public sealed class BackendSettings
{
    /// <summary>A URL, or for PostgreSQL also a connection string.</summary>
    public required string Connection { get; init; }

    public string? Password { get; init; }

    public string? ApiKey { get; init; }

    /// <summary>The index, or the table or view. Null stands for the name of the table that is searched.</summary>
    public string? Index { get; init; }

    /// <summary>The field that holds the catalog's ids. It breaks the last ties, so pages do not overlap.</summary>
    public string? IdField { get; init; }

    /// <summary>The field that the variants of a product share, if the catalog has another name for it.</summary>
    internal string? ProductField { get; init; }

    /// <summary>Where to look for keywords; with none, in all the text that the table knows of.</summary>
    public IReadOnlyList<string> KeywordFields { get; init; } = [];

    /// <summary>The user and the password that a URL carries, where <see cref="Password"/> wins.</summary>
    internal (string User, string? Password) CredentialsIn(Uri url)
    {
        var parts = Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        return (parts[0], Password ?? parts.ElementAtOrDefault(1));
    }
}
