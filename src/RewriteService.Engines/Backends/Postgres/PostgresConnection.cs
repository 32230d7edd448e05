using System.Web;
using Npgsql;
using RewriteService.Core;

namespace RewriteService.Engines.Backends.Postgres;

internal static class PostgresConnection
{
    private const string GssKey = "GSS Encryption Mode";

    /// <summary>Reads a postgres:// URL or an Npgsql connection string.</summary>
    public static NpgsqlConnectionStringBuilder Parse(BackendSettings settings)
    {
        try
        {
            var connection = Uri.TryCreate(settings.Connection, UriKind.Absolute, out var url)
                && url.Scheme is "postgres" or "postgresql"
                ? FromUrl(url, settings)
                : new NpgsqlConnectionStringBuilder(settings.Connection);
            connection.Password = settings.Password ?? connection.Password;
            connection.ApplicationName ??= "RewriteService";

            // The caller's token is the one deadline. When it fires, ask the server to stop, and do not wait long for
            // its reply.
            connection.CommandTimeout = 0;
            connection.CancellationTimeout = 500;

            // Npgsql tries Kerberos first by default, and prints errors where its library is absent, as in our image.
            if (!connection.ShouldSerialize(GssKey) && Environment.GetEnvironmentVariable("PGGSSENCMODE") is null)
            {
                connection.GssEncryptionMode = GssEncryptionMode.Disable;
            }

            return string.IsNullOrEmpty(connection.Host) ? throw new FormatException() : connection;
        }
        catch (Exception fault)
            when (fault is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            // The parser's own message may quote the password.
            throw new InputException(
                "Connection must be a URL such as postgresql://user@host/database, "
                + "or an Npgsql connection string with a Host.");
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url, BackendSettings settings)
    {
        var (user, password) = settings.CredentialsIn(url);
        var connection = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null,
            Username = user.Length > 0 ? user : null,
            Password = password,
        };
        var options = HttpUtility.ParseQueryString(url.Query);
        foreach (var key in options.AllKeys)
        {
            var (name, value) = key switch
            {
                "sslmode" => ("SSL Mode", options[key]?.Replace("-", "", StringComparison.Ordinal)),
                "sslrootcert" => ("Root Certificate", options[key]),
                "gssencmode" => (GssKey, options[key]),
                "connect_timeout" => ("Timeout", options[key]),
                _ => (key?.Replace('_', ' ') ?? "", options[key]),
            };
            connection[name] = value;
        }

        return connection;
    }
}
