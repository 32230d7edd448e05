using RewriteService.CommandLine;

namespace RewriteService.Tests.Support;

/// <summary>Runs the command line in process.</summary>
public sealed record Shell(int ExitCode, string Output, string Error)
{
    public static string RepositoryRoot { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PaperSample => Path.Combine(RepositoryRoot, "samples", "tv");

    public static async Task<Shell> RunAsync(params string[] args)
    {
        using StringWriter output = new(), error = new();
        return new Shell(await Cli.RunAsync(args, output, error), output.ToString(), error.ToString());
    }

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "RewriteService.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
