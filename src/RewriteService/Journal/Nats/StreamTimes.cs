using System.Globalization;
using NATS.Client.JetStream.Models;

namespace RewriteService.Journal.Nats;

/// <summary>
/// The times of a stream's messages, which the client leaves as text. Now stands for one that is unknown.
/// </summary>
internal static class StreamTimes
{
    public static DateTimeOffset FirstTime(this StreamState state) => Read(state.FirstTs);

    public static DateTimeOffset LastTime(this StreamState state) => Read(state.LastTs);

    private static DateTimeOffset Read(string? text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var time) && time > DateTimeOffset.UnixEpoch
            ? time
            : DateTimeOffset.UtcNow;
}
