using System.CommandLine;
using RewriteService.Core;
using RewriteService.Hosting;
using RewriteService.Settings;

namespace RewriteService.CommandLine;

internal static class ServeCommand
{
    public const string Name = "serve";

    /// <summary>
    /// The web host's own settings, and the bare sections that a test host passes along with those in them.
    /// </summary>
    private static readonly HashSet<string> HostSettings = new(StringComparer.OrdinalIgnoreCase)
    {
        "--environment", "--contentRoot", "--applicationName", "--Rewrite", "--Logging", "--Kestrel",
    };

    public static Command Create(Terminal terminal)
    {
        Argument<string[]> paths = new("PATH")
        {
            Description = "Catalogs, table.json files, snapshots or folders. With none, the samples. "
                + "A setting goes as --Rewrite:Name=value.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        Option<string> urls = new("--urls") { Description = $"Where to listen [default: {ListenAddresses.Default}]" };
        var command = new Command(Name, "Serve tables over HTTP. This is the default command.") { paths, urls };
        command.SetAction(async (parsed, cancellation) =>
        {
            var words = (parsed.GetValue(paths) ?? [])
                .ToLookup(word => word.StartsWith("--", StringComparison.Ordinal));
            if (words[true].FirstOrDefault(word => !IsSetting(word)) is { } unknown)
            {
                throw new InputException($"Unknown option '{unknown}'. See 'rewrite serve --help'.");
            }

            string[] settings =
                [.. words[true], .. parsed.GetValue(urls) is { } url ? [$"--urls={url}"] : Array.Empty<string>()];
            return await ServiceHost.RunAsync(settings, [.. words[false]], terminal, cancellation);
        });
        return command;
    }

    private static bool IsSetting(string word) => word.Split('=', 2) is [var name, _]
        && (name.Contains(':') || name.StartsWith("--OTEL_", StringComparison.Ordinal) || HostSettings.Contains(name));
}
