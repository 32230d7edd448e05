using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace RewriteService.TestSupport;

/// <summary>What it takes to start a server of a test's own.</summary>
public static class Programs
{
    private const string User = "nobody";

    private static bool IsRoot => Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows();

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>For a program that refuses to run as root.</summary>
    public static ProcessStartInfo Unprivileged(string program, params string[] arguments) => IsRoot
        ? new(Prerequisite.OnPath("runuser") ?? "/usr/sbin/runuser", ["-u", User, "--", program, .. arguments])
        : new(program, arguments);

    /// <summary>Lets such a program write to a folder of ours.</summary>
    public static void HandOver(string folder)
    {
        if (IsRoot)
        {
            using var change = Process.Start("chown", ["-R", User, folder]);
            change.WaitForExit();
        }
    }
}
