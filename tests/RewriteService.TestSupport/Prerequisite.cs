using System.Diagnostics.CodeAnalysis;
using Xunit;

namespace RewriteService.TestSupport;

/// <summary>Programs that some tests start. Without one a test skips, except in CI, where that would hide a failure.</summary>
public static class Prerequisite
{
    public static void Require([NotNull] string? found, string program, string howToInstall)
    {
        if (found is not null)
        {
            return;
        }

        var reason = $"{program} is not installed. {howToInstall}";
        Assert.SkipUnless(string.Equals(Environment.GetEnvironmentVariable("CI"), "true", StringComparison.OrdinalIgnoreCase), reason);
        throw new InvalidOperationException(reason);
    }

    /// <summary>The full path of the first of these programs that is on the PATH.</summary>
    public static string? OnPath(params string[] programs) =>
        (from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
         from program in programs
         select Path.Combine(folder, OperatingSystem.IsWindows() ? program + ".exe" : program)).FirstOrDefault(File.Exists);
}
