using System.CommandLine;
using System.CommandLine.Help;
using RewriteService.Core;
using RewriteService.Core.Values;

namespace RewriteService.CommandLine;

/// <summary>The commands of <c>rewrite</c>. With none named, it serves.</summary>
internal static class Cli
{
    private const int BadInput = 1;
    private const int Interrupted = 130;

    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error)
    {
        var terminal = new Terminal(output, error);
        var root = new Command("rewrite", "Rewrites a structured search query so that it finds at least k items.")
        {
            new HelpOption(),
            new VersionOption(),
            ServeCommand.Create(terminal),
            BuildCommand.Create(terminal),
            InspectCommand.Create(terminal),
            InitCommand.Create(terminal),
            QueryCommand.Create(terminal),
            EvaluateCommand.Create(terminal),
        };
        var configuration = new InvocationConfiguration
        {
            Output = output,
            Error = error,
            EnableDefaultExceptionHandler = false,

            // The web host handles its own signals, so that it can drain; the other commands stop within this time.
            ProcessTerminationTimeout = TimeSpan.FromSeconds(2),
        };
        try
        {
            var parsed = root.Parse(WithCommand(args, root), new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count > 0 && parsed.Action?.ClearsParseErrors != true)
            {
                var command = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
                var faults = string.Join(" ", parsed.Errors.Select(fault => fault.Message));
                throw new InputException($"{faults} See 'rewrite {command}--help'.");
            }

            configuration.ProcessTerminationTimeout =
                parsed.CommandResult.Command.Name == ServeCommand.Name ? null : configuration.ProcessTerminationTimeout;
            return await parsed.InvokeAsync(configuration);
        }
        catch (Exception fault) when (fault is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Fail(fault.Message);
            return BadInput;
        }
        catch (OperationCanceledException)
        {
            return Interrupted;
        }
    }

    private static string[] WithCommand(string[] args, Command root)
    {
        string[] commands = [.. root.Subcommands.Select(command => command.Name)];
        if (args is [var first, ..])
        {
            if (commands.Contains(first) || first is "--help" or "-h" or "-?" or "--version")
            {
                return args;
            }

            if (first.All(char.IsAsciiLetter) && !Path.Exists(first) && Names.Nearest(first, commands) is { } meant)
            {
                throw new InputException($"'{first}' is neither a command nor a path. Did you mean '{meant}'?");
            }
        }

        return [ServeCommand.Name, .. args];
    }
}
