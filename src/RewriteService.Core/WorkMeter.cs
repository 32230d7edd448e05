using System.Runtime.CompilerServices;

namespace RewriteService.Core;

/// <summary>
/// Counts the work of one request, in units that are the same on every machine: a block of cells read, or the like of
/// it. Every loop whose length a caller controls reports here, and so is stopped by the deadline or by the limit.
/// </summary>
internal sealed class WorkMeter(CancellationToken cancellation, long limit = long.MaxValue)
{
    /// <summary>So many reads of an array cost about as much as a block.</summary>
    private const int ReadsPerUnit = 16;

    private readonly long _limit = limit;
    private long _left = limit;

    public long Spent => _limit - _left;

    /// <summary>The part of the work that went into scanning cells.</summary>
    public long Scanned { get; private set; }

    /// <exception cref="OperationCanceledException">The caller went away, or the deadline has passed.</exception>
    /// <exception cref="WorkLimitException">The work has passed the limit.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(long units)
    {
        _left -= units;
        if (_left < 0 || cancellation.IsCancellationRequested)
        {
            Stop();
        }
    }

    public void SpendOnReads(long reads) => Spend(1 + reads / ReadsPerUnit);

    public void SpendOnScan(long units)
    {
        Scanned += units;
        Spend(units);
    }

    private void Stop()
    {
        cancellation.ThrowIfCancellationRequested();
        throw new WorkLimitException();
    }
}

internal sealed class WorkLimitException : Exception;
