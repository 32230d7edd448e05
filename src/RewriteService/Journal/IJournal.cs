namespace RewriteService.Journal;

/// <summary>Takes the records that follow those of its last call. One thread calls it at a time.</summary>
internal delegate void Follower(IReadOnlyList<JournalRecord> records);

/// <summary>The changes to all tables, in one order and durable. Each method can throw a JournalException.</summary>
internal interface IJournal : IAsyncDisposable
{
    /// <summary>What the log calls it. It holds no secret.</summary>
    string Name { get; }

    JournalStatus Status { get; }

    /// <summary>
    /// Gives the follower a mark of the last position, and from then on every record as it is stored.
    /// </summary>
    Task StartAsync(Follower follower, CancellationToken cancellation);

    /// <returns>Its position, once it is durable.</returns>
    Task<long> AppendAsync(JournalRecord batch, CancellationToken cancellation);

    /// <summary>No write that has been acknowledged, by any replica, lies beyond it.</summary>
    Task<long> LastPositionAsync(CancellationToken cancellation);

    /// <summary>
    /// The time of the first source that gave the table this content. A file that was only copied or touched since
    /// has none of the later changes, however new it looks.
    /// </summary>
    Task<DateTimeOffset> DateAsync(string table, string snapshot, DateTimeOffset asOf, CancellationToken cancellation);

    /// <summary>Keeps the date of a table that has been replayed, as a base or as refused.</summary>
    Task NoteAsync(JournalRecord note, CancellationToken cancellation);

    /// <summary>The gaps, and at least the batches from a time on, up to a position.</summary>
    IAsyncEnumerable<JournalRecord> ReadAsync(DateTimeOffset since, long upTo, CancellationToken cancellation);
}

/// <param name="LastPosition">As far as this replica knows.</param>
/// <param name="AwayUntil">The position that it had missed when it last came back.</param>
internal sealed record JournalStatus(bool IsReachable, long LastPosition, long Bytes, long AwayUntil = 0);
