using Npgsql;
using RewriteService.Core;

namespace RewriteService.Catalogs.Databases;

/// <summary>
/// Reads a connection as Npgsql writes one, or as the postgres:// URL that hosting services hand out.
/// </summary>
internal static class PostgresAddress
{
    private static readonly Dictionary<string, string> UrlOptions = new()
    {
        ["sslrootcert"] = "Root Certificate",
        ["gssencmode"] = "GSS Encryption Mode",
        ["connect_timeout"] = "Timeout",
    };

    public static NpgsqlConnectionStringBuilder Parse(SecretVariable variable)
    {
        var text = variable.Value.Trim();
        try
        {
            var connection = text.StartsWith("postgres", StringComparison.Ordinal)
                ? FromUrl(new Uri(text))
                : new NpgsqlConnectionStringBuilder(text);

            // One long query on a connection of its own.
            (connection.Pooling, connection.CommandTimeout) = (false, 0);

            // Npgsql would try Kerberos first, and print an error wherever its library is absent.
            if (!connection.ShouldSerialize("GSS Encryption Mode")
                && Environment.GetEnvironmentVariable("PGGSSENCMODE") is null)
            {
                connection.GssEncryptionMode = GssEncryptionMode.Disable;
            }

            return connection.Host is { Length: > 0 } ? connection : throw new FormatException();
        }
        catch (Exception fault)
            when (fault is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            // The cause is not passed on, as it may quote the password.
            throw new InputException($"{variable.Name} must hold postgresql://user:password@host/database or an Npgsql "
                + "connection string.");
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        var connection = new NpgsqlConnectionStringBuilder { Host = url.IdnHost };
        var login = url.UserInfo.Split(':', 2);
        string?[][] parts =
        [
            ["Username", login[0]],
            ["Password", login.ElementAtOrDefault(1)],
            ["Database", url.AbsolutePath.TrimStart('/')],
            ["Port", url.Port > 0 ? $"{url.Port}" : null],
            .. url.Query.TrimStart('?').Split('&').Select(option => option.Split('=', 2)),
        ];
        foreach (var part in parts)
        {
            if (part is [{ } key, { Length: > 0 } value])
            {
                connection[UrlOptions.GetValueOrDefault(key, key.Replace('_', ' '))] =
                    key == "sslmode" ? value.Replace("-", "") : Uri.UnescapeDataString(value);
            }
        }

        return connection;
    }
}
