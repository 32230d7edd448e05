using System.Globalization;
using System.Threading.RateLimiting;
using RewriteService.Catalogs.Writing;
using RewriteService.Guards;
using RewriteService.Problems;
using RewriteService.Settings;

namespace RewriteService.Writing;

/// <summary>Who may write, how many at once, and how fast.</summary>
internal sealed class WriteGuard(ServiceSettings settings) : IDisposable
{
    /// <summary>Each holds a body in memory until it is stored.</summary>
    public const int MaxAtOnce = 32;

    private const int MaxWaiting = 1024;

    private readonly KeySet _writeKeys = new(settings.WriteKeys);
    private readonly KeySet _readKeys = new(settings.ApiKeys);
    private readonly ConcurrencyLimiter _places = new(new() { PermitLimit = MaxAtOnce, QueueLimit = MaxWaiting });

    /// <summary>It holds at least the largest batch, which could otherwise never pass.</summary>
    private readonly TokenBucketRateLimiter _items = new(new()
    {
        TokenLimit = Math.Max(settings.WriteItemsPerSecond, WrittenBody.MaxItems),
        TokensPerPeriod = settings.WriteItemsPerSecond,
        ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        AutoReplenishment = false,
    });

    /// <summary>Lets a write in, before its body is read.</summary>
    /// <exception cref="ProblemException">Its key may not write, or too many writes wait.</exception>
    public async ValueTask<RateLimitLease> EnterAsync(HttpContext context, Lanes lanes)
    {
        if (!_writeKeys.Admits(context.Request))
        {
            throw Refusal(context);
        }

        using var deadline = new Deadline(settings.QueueTimeout * 2, context.RequestAborted);
        return await lanes.EnterAsync(_places, deadline);
    }

    /// <exception cref="ProblemException">So many items would exceed the rate.</exception>
    public void Spend(int items, HttpResponse response)
    {
        _items.TryReplenish();
        using var lease = _items.AttemptAcquire(items);
        if (!lease.IsAcquired)
        {
            lease.TryGetMetadata(MetadataName.RetryAfter, out var wait);
            response.Headers.RetryAfter = Math.Max(1, (int)wait.TotalSeconds).ToString(CultureInfo.InvariantCulture);
            throw new ProblemException(
                StatusCodes.Status429TooManyRequests,
                WriteCodes.TooManyWrites,
                $"Expected at most {settings.WriteItemsPerSecond} items a second (Rewrite:WriteItemsPerSecond).");
        }
    }

    public void Dispose()
    {
        _places.Dispose();
        _items.Dispose();
    }

    private static ProblemException Forbidden(string reason) =>
        new(StatusCodes.Status403Forbidden, WriteCodes.Forbidden, reason);

    private ProblemException Refusal(HttpContext context)
    {
        if (settings.WriteKeys.Count == 0)
        {
            return Forbidden("Writes are off. Set Rewrite__WriteKeys__0 to allow them.");
        }

        if (_readKeys.Admits(context.Request))
        {
            return Forbidden("This key only reads. Writes need one of the WriteKeys.");
        }

        context.Response.Headers.WWWAuthenticate = ApiKeyCheck.Challenge;
        return new ProblemException(
            StatusCodes.Status401Unauthorized,
            ProblemCodes.Unauthorized,
            $"Expected one of the WriteKeys in the header {ApiKeyCheck.Header}.");
    }
}
