using System.CommandLine;

namespace RewriteService.CommandLine;

internal static class EvaluateCommand
{
    public static Command Create(Terminal terminal) => new("evaluate") { Hidden = terminal is not null };
}
