using System.Text.RegularExpressions;

namespace RewriteService.Settings;

/// <summary>Where changes are kept, and how many.</summary>
internal sealed partial class JournalSettings
{
    private const long Megabyte = 1024 * 1024;

    public JournalSettings(SettingsReader reader)
    {
        var place = reader.Text<object>(
            "Journal",
            "a folder, or nats://host:port with commas between several",
            text => LooksLikeUrl().IsMatch(text) ? NatsAddress.Parse(text) : text,
            isSecret: true);
        Folder = place as string;
        Nats = place as NatsAddress;
        MaxBytes = Megabyte * (reader.Integer("JournalMegabytes", 1, 1_000_000) ?? 1024);
        Overlap = reader.Seconds("JournalOverlapSeconds", 0) ?? TimeSpan.FromMinutes(10);
        Retention = TimeSpan.FromDays(reader.Integer("JournalDays", 1, 3650) ?? 7);
        Stream = reader.Text("JournalStream", "a name of letters, digits, - and _", AsStreamName) ?? "rewrite";
        CredentialsFile = reader.Text("JournalCredentials", "a .creds file", path => File.Exists(path) ? path : null);
    }

    public string? Folder { get; }

    public NatsAddress? Nats { get; }

    public long MaxBytes { get; }

    /// <summary>
    /// A rebuilt table is given the changes from this long before its source's time, as exports take a while.
    /// </summary>
    public TimeSpan Overlap { get; }

    /// <summary>How long a stream that this service creates keeps a change.</summary>
    public TimeSpan Retention { get; }

    public string Stream { get; }

    public string? CredentialsFile { get; }

    private static string? AsStreamName(string text) =>
        text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_') ? text : null;

    /// <summary>A mistyped URL must not become a folder, whose name would be logged with the password in it.</summary>
    [GeneratedRegex(@"://|^(nats|tls):|:.*@.*:\d+", RegexOptions.IgnoreCase)]
    private static partial Regex LooksLikeUrl();
}
