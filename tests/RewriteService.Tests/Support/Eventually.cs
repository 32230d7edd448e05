namespace RewriteService.Tests.Support;

/// <summary>Waits for what happens in the background. The patience is long, so that a busy machine fails no test.</summary>
public static class Eventually
{
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(60);

    public static Task HoldsAsync(Func<bool> condition) => HoldsAsync(() => Task.FromResult(condition()));

    public static async Task HoldsAsync(Func<Task<bool>> condition)
    {
        var end = DateTime.UtcNow + Patience;
        while (!await condition())
        {
            Assert.True(DateTime.UtcNow < end, "The condition never came to hold.");
            await Task.Delay(10);
        }
    }
}
