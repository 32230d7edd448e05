using System.IO.Hashing;
using System.Text;
using RewriteService.Core;
using RewriteService.Journal;
using RewriteService.Journal.Local;
using RewriteService.Journal.Nats;
using RewriteService.Settings;

namespace RewriteService.Live;

/// <summary>Opens the journal that the settings ask for, and names it in the log.</summary>
internal sealed partial class JournalOpener(ServiceSettings settings, ILogger<IJournal> log)
{
    /// <summary>Null if there is to be none.</summary>
    /// <exception cref="InputException">The folder cannot be used, or the journal in it is damaged.</exception>
    public IJournal? Open()
    {
        IJournal? journal = settings.Journal switch
        {
            { Nats: { } address } => new NatsJournal(address, settings.Journal, log),
            { Folder: { } folder } => new LocalJournal(folder, settings.Journal, log),
            _ when settings.WriteKeys.Count > 0 => new LocalJournal(DefaultFolder(), settings.Journal, log),
            _ => null,
        };
        if (journal is not null)
        {
            var isChosen = settings.Journal is not { Nats: null, Folder: null };
            LogJournal(journal.Name, isChosen ? "" : " (for these paths only; Rewrite__Journal chooses another)");
        }

        return journal;
    }

    /// <summary>One for each set of paths: the same command finds its changes again, and no other takes them.</summary>
    private string DefaultFolder()
    {
        var paths = settings.Paths.Select(path => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        var name = XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(string.Join('\n', paths.Order(StringComparer.Ordinal))));
        var data = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return Path.Combine(data, "rewrite", $"journal-{name:x16}");
    }

    [LoggerMessage(LogLevel.Information, "The journal of changes is in {Journal}{Advice}")]
    private partial void LogJournal(string journal, string advice);
}
