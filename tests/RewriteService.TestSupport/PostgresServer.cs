using System.Diagnostics;

namespace RewriteService.TestSupport;

/// <summary>A private PostgreSQL on loopback, started on first use. Take it as a class fixture.</summary>
public sealed class PostgresServer : IDisposable
{
    private const string DebianFolder = "/usr/lib/postgresql";

    private readonly Lazy<string> _connectionString;
    private readonly string _data = Path.Combine(Path.GetTempPath(), $"rewrite-postgres-{Guid.NewGuid():N}");

    public PostgresServer() => _connectionString = new Lazy<string>(Start);

    /// <summary>Where initdb is, or null if PostgreSQL is not installed.</summary>
    public static string? InitDb { get; } = Prerequisite.OnPath("initdb") ?? (Directory.Exists(DebianFolder)
        ? Directory.GetDirectories(DebianFolder).Order().Select(version => $"{version}/bin/initdb")
            .LastOrDefault(File.Exists)
        : null);

    /// <summary>Skips the calling test if PostgreSQL is not installed.</summary>
    public string ConnectionString
    {
        get
        {
            Prerequisite.Require(InitDb, "PostgreSQL", "Install the package 'postgresql', or put initdb on the PATH.");
            return _connectionString.Value;
        }
    }

    public void Dispose()
    {
        if (_connectionString.IsValueCreated)
        {
            Run("pg_ctl", "stop", "-D", _data, "-m", "immediate", "-w");
        }

        if (Directory.Exists(_data))
        {
            Directory.Delete(_data, recursive: true);
        }
    }

    private string Start()
    {
        var port = Programs.FreePort();
        Run("initdb", "-D", _data, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync");
        File.AppendAllText(
            Path.Combine(_data, "postgresql.conf"),
            $"\nlisten_addresses = '127.0.0.1'\nport = {port}\nunix_socket_directories = ''\nfsync = off\n");
        Run("pg_ctl", "start", "-D", _data, "-l", Path.Combine(_data, "log"), "-w");
        return $"Host=127.0.0.1;Port={port};Username=postgres;Database=postgres";
    }

    private static void Run(string program, params string[] arguments)
    {
        var start = Programs.Unprivileged(Path.Combine(Path.GetDirectoryName(InitDb)!, program), arguments);
        start.WorkingDirectory = Path.GetTempPath();
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        process.BeginOutputReadLine();
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(2)) || process.ExitCode != 0)
        {
            throw new InvalidOperationException(
                $"{program} failed: {(process.HasExited ? errors.Result : "it timed out")}");
        }
    }
}
