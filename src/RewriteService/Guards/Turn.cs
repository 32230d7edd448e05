namespace RewriteService.Guards;

/// <summary>A request's turn to compute. Work bounds an ordinary turn, and the deadline a heavy one.</summary>
internal readonly record struct Turn(byte[] Body, bool IsHeavy, CancellationToken Cancellation)
{
    /// <summary>About 10 ms. It is counted and not timed, so a busy machine makes no request heavy.</summary>
    private const long OrdinaryWork = 300_000;

    /// <summary>Ranking, translating or writing more values takes as long.</summary>
    private const int OrdinaryValues = 10_000;

    public long WorkLimit => IsHeavy ? long.MaxValue : OrdinaryWork;

    public bool HasRoomFor(int values) => IsHeavy || values <= OrdinaryValues;
}
