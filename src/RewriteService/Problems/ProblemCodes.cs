namespace RewriteService.Problems;

/// <summary>
/// The stable codes of errors that any route can give. Faults in a request's content have Core's FaultCodes.
/// </summary>
internal static class ProblemCodes
{
    public const string BadRequest = "bad_request";
    public const string Unauthorized = "unauthorized";
    public const string UnknownRoute = "unknown_route";
    public const string MethodNotAllowed = "method_not_allowed";
    public const string RequestTimeout = "request_timeout";
    public const string BodyTooLarge = "body_too_large";
    public const string InternalError = "internal_error";
    public const string Overloaded = "overloaded";
    public const string NotReady = "not_ready";
    public const string CatchingUp = "catching_up";
    public const string ChangesMissed = "changes_missed";
    public const string DeadlineExceeded = "deadline_exceeded";
}
