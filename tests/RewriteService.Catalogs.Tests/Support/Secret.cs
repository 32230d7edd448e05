namespace RewriteService.Catalogs.Tests.Support;

/// <summary>An environment variable of one test's own.</summary>
internal sealed class Secret : IDisposable
{
    public Secret(string value) => Environment.SetEnvironmentVariable(Name, value);

    public string Name { get; } = $"SECRET_{Guid.NewGuid():N}".ToUpperInvariant();

    public void Dispose() => Environment.SetEnvironmentVariable(Name, null);
}
