using System.ComponentModel;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.WebUtilities;
using RewriteService.Core.Requests;

namespace RewriteService.Problems;

/// <summary>An error as application/problem+json.</summary>
internal sealed record Problem(
    int Status,
    [property: Description("A stable name for the error; that of the first fault where there are several.")]
    string Code,
    string Detail,
    [property: Description("Every fault in the request.")] IReadOnlyList<Fault>? Errors = null)
{
    public const string ContentType = "application/problem+json";

    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    public static Problem Of(RequestException refusal) =>
        refusal.Faults.Any(fault => fault.Code == FaultCodes.UnknownTable)
            ? new(StatusCodes.Status404NotFound, FaultCodes.UnknownTable, refusal.Message, refusal.Faults)
            : new(StatusCodes.Status400BadRequest, refusal.Faults[0].Code, refusal.Message, refusal.Faults);
}

/// <summary>Ends a request with an error that is no fault in its content.</summary>
/// <param name="code">Becomes the label of a metric, so it never holds anything from the request.</param>
internal sealed class ProblemException(int status, string code, string detail, Exception? cause = null)
    : Exception(detail, cause)
{
    public ProblemException(Problem problem)
        : this(problem.Status, problem.Code, problem.Detail)
    {
    }

    public Problem Problem { get; } = new(status, code, detail);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(Problem))]
internal sealed partial class ProblemsJson : JsonSerializerContext;
