using System.Buffers;
using RewriteService.Core;
using RewriteService.Core.Requests;
using RewriteService.Problems;

namespace RewriteService.Rewriting;

internal static class RequestBody
{
    /// <summary>Reads the body as a request, whatever its content type: curl -d should just work.</summary>
    public static async ValueTask<RewriteRequest> ReadRewriteRequestAsync(
        this HttpRequest request, Faults faults, CancellationToken cancellation)
    {
        var reader = request.BodyReader;
        while (request.ContentLength is not > Limits.MaxBodyBytes)
        {
            var read = await reader.ReadAsync(cancellation);
            var body = read.Buffer;
            try
            {
                if (body.Length > Limits.MaxBodyBytes)
                {
                    break;
                }

                if (read.IsCompleted)
                {
                    return RequestReader.Read(body.IsSingleSegment ? body.First : body.ToArray(), faults);
                }
            }
            finally
            {
                reader.AdvanceTo(read.IsCompleted || body.Length > Limits.MaxBodyBytes ? body.End : body.Start, body.End);
            }
        }

        throw new ProblemException(
            StatusCodes.Status413PayloadTooLarge,
            ProblemCodes.BodyTooLarge,
            $"Expected a body of at most {Limits.MaxBodyBytes} bytes, but got more.");
    }
}
