using System.Text.Json.Serialization;
using Microsoft.AspNetCore.WebUtilities;
using RewriteService.Core.Requests;

namespace RewriteService.Problems;

/// <summary>An error as application/problem+json.</summary>
internal sealed record Problem(int Status, string Code, string Detail, IReadOnlyList<Fault>? Errors = null)
{
    public const string ContentType = "application/problem+json";

    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    public static Problem Of(RequestException refusal) => refusal.Faults.Any(fault => fault.Code == FaultCodes.UnknownTable)
        ? new(StatusCodes.Status404NotFound, FaultCodes.UnknownTable, refusal.Message, refusal.Faults)
        : new(StatusCodes.Status400BadRequest, refusal.Faults[0].Code, refusal.Message, refusal.Faults);

    public Task WriteAsync(HttpResponse response)
    {
        response.StatusCode = Status;
        return response.WriteJsonAsync(this, ProblemsJson.Default.Problem, ContentType);
    }
}

/// <summary>Ends a request with an error that is no fault in its content.</summary>
internal sealed class ProblemException(int status, string code, string detail, Exception? cause = null) : Exception(detail, cause)
{
    public Problem Problem { get; } = new(status, code, detail);
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(Problem))]
internal sealed partial class ProblemsJson : JsonSerializerContext;
