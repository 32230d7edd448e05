using System.CommandLine;
using RewriteService.Core;
using RewriteService.Hosting;

namespace RewriteService.CommandLine;

internal static class ServeCommand
{
    public const string Name = "serve";

    /// <summary>The web host's own settings, which have no section in their names.</summary>
    private static readonly string[] HostSettings = ["--environment=", "--contentRoot=", "--applicationName="];

    public static Command Create(Terminal terminal)
    {
        Argument<string[]> paths = new("PATH")
        {
            Description = "Catalogs, table.json files, snapshots or folders. With none, the samples. A setting goes as --Rewrite:Name=value.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        Option<string> urls = new("--urls") { Description = $"Where to listen [default: {ServiceHost.DefaultUrl}]" };
        var command = new Command(Name, "Serve tables over HTTP. This is the default command.") { paths, urls };
        command.SetAction(async (parsed, cancellation) =>
        {
            var words = (parsed.GetValue(paths) ?? []).ToLookup(word => word.StartsWith("--", StringComparison.Ordinal));
            if (words[true].FirstOrDefault(word => !IsSetting(word)) is { } unknown)
            {
                throw new InputException($"Unknown option '{unknown}'. See 'rewrite serve --help'.");
            }

            string[] settings = [.. words[true], .. parsed.GetValue(urls) is { } url ? [$"--urls={url}"] : Array.Empty<string>()];
            await ServiceHost.Build(settings, [.. words[false]], terminal).RunAsync(cancellation);
        });
        return command;
    }

    private static bool IsSetting(string word) =>
        word.Split('=', 2) is [var name, _] && (name.Contains(':') || HostSettings.Contains(name + "=", StringComparer.OrdinalIgnoreCase));
}
