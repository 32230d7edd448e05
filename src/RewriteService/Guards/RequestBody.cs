using System.Buffers;
using System.IO.Pipelines;
using RewriteService.Problems;

namespace RewriteService.Guards;

internal static class RequestBody
{
    /// <summary>Reads the whole body, whatever its content type: curl -d should just work.</summary>
    /// <exception cref="ProblemException">It is too large, or did not arrive in time.</exception>
    public static async ValueTask<byte[]> ReadAsync(HttpRequest request, int maxBytes, Deadline deadline)
    {
        RefuseIfTooLarge(request.ContentLength, maxBytes);
        var reader = request.BodyReader;
        while (true)
        {
            var reading = reader.ReadAsync();

            // A read that is cancelled by a token of its own stays open in Kestrel, which then logs an error.
            using var stop = reading.IsCompleted ? default : deadline.Token.UnsafeRegister(CancelRead, reader);
            var read = await reading;
            var received = read.Buffer;
            if (read.IsCompleted || received.Length > maxBytes)
            {
                var body = received.ToArray();
                reader.AdvanceTo(received.End);
                RefuseIfTooLarge(body.Length, maxBytes);
                return body;
            }

            reader.AdvanceTo(received.Start, received.End);
            if (deadline.HasPassed)
            {
                throw deadline.BodyTooSlow();
            }

            deadline.Token.ThrowIfCancellationRequested();
        }
    }

    private static void CancelRead(object? reader) => ((PipeReader)reader!).CancelPendingRead();

    private static void RefuseIfTooLarge(long? length, int maxBytes)
    {
        if (length > maxBytes)
        {
            throw new ProblemException(
                StatusCodes.Status413PayloadTooLarge,
                ProblemCodes.BodyTooLarge,
                $"Expected a body of at most {maxBytes} bytes, but got more.");
        }
    }
}
