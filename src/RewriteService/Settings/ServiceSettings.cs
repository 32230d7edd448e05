using RewriteService.Core;

namespace RewriteService.Settings;

/// <summary>The section <c>Rewrite</c> of the configuration, checked.</summary>
internal sealed class ServiceSettings
{
    private const string Section = "Rewrite";

    /// <summary>Sections that a feature reads and checks itself.</summary>
    private static readonly string[] FeatureSections = ["Search"];

    /// <exception cref="InputException">Names every setting that is wrong.</exception>
    public ServiceSettings(IConfiguration configuration, string[] pathArguments)
    {
        var reader = new SettingsReader(configuration.GetSection(Section));
        Paths = [.. pathArguments.Union(reader.List(nameof(Paths), "a path", path => path))];
        ApiKeys = reader.List(nameof(ApiKeys), "a key of visible ASCII characters", AsKey, isSecret: true);
        WriteKeys = reader.List(
            nameof(WriteKeys),
            "a key of visible ASCII characters that is not among the ApiKeys",
            text => AsKey(text) is { } key && !ApiKeys.Contains(key) ? key : null,
            isSecret: true);
        WriteItemsPerSecond = reader.Integer(nameof(WriteItemsPerSecond), 1, 10_000_000) ?? 100_000;
        Journal = new JournalSettings(reader);
        RefreshInterval = reader.Seconds("RefreshSeconds", 0.01);
        CorsOrigins = reader.List(nameof(CorsOrigins), "an origin such as https://shop.example", AsOrigin);
        Concurrency = reader.Integer(nameof(Concurrency), 1, 1024) ?? Environment.ProcessorCount;
        QueueLength = reader.Integer(nameof(QueueLength), 0, 1_000_000) ?? 1024;
        QueueTimeout = reader.Seconds("QueueTimeoutSeconds", 0.001) ?? TimeSpan.FromSeconds(2);
        Deadline = reader.Seconds("DeadlineSeconds", 0.001) ?? TimeSpan.FromSeconds(10);
        ReloadInterval = reader.Seconds("ReloadSeconds", 0.01) ?? TimeSpan.FromSeconds(1);
        LogFormat = reader.Choice<LogFormat>(nameof(LogFormat));
        LogRequests = reader.Flag(nameof(LogRequests));
        LogQueries = reader.Flag(nameof(LogQueries));
        reader.Finish(FeatureSections);
    }

    /// <summary>What to serve. With none, the samples.</summary>
    public IReadOnlyList<string> Paths { get; }

    public IReadOnlyList<string> ApiKeys { get; }

    public IReadOnlyList<string> WriteKeys { get; }

    public int WriteItemsPerSecond { get; }

    public JournalSettings Journal { get; }

    /// <summary>How often each catalog is read again, even if no file has changed. Null is never.</summary>
    public TimeSpan? RefreshInterval { get; }

    public IReadOnlyList<string> CorsOrigins { get; }

    /// <summary>How many requests may be computing at once in each lane.</summary>
    public int Concurrency { get; }

    public int QueueLength { get; }

    public TimeSpan QueueTimeout { get; }

    public TimeSpan Deadline { get; }

    public TimeSpan ReloadInterval { get; }

    /// <summary>Null leaves it to where the log goes.</summary>
    public LogFormat? LogFormat { get; }

    public bool LogRequests { get; }

    public bool LogQueries { get; }

    // Anything else could not be sent in a header.
    private static string? AsKey(string text) =>
        text.Trim() is var key && key.All(character => character is >= ' ' and <= '~') ? key : null;

    /// <summary>The origin as a browser sends it: in lower case, with no slash and no default port.</summary>
    private static string? AsOrigin(string text) =>
        Uri.TryCreate(text.Trim(), UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
            ? url.GetLeftPart(UriPartial.Authority)
            : null;
}

internal enum LogFormat
{
    Text,
    Json,
}
