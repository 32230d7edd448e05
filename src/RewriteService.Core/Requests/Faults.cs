using RewriteService.Core.Values;

namespace RewriteService.Core.Requests;

/// <summary>One thing wrong with a request.</summary>
/// <param name="Field">Its path in the request, such as query.price.min.</param>
public sealed record Fault(string Code, string Field, string Message);

/// <summary>The stable codes of a request's faults.</summary>
public static class FaultCodes
{
    public const string InvalidJson = "invalid_json";
    public const string UnknownField = "unknown_field";
    public const string DuplicateField = "duplicate_field";
    public const string MissingField = "missing_field";
    public const string InvalidValue = "invalid_value";
    public const string InvalidCondition = "invalid_condition";
    public const string LimitExceeded = "limit_exceeded";
    public const string UnknownTable = "unknown_table";
    public const string UnknownAttribute = "unknown_attribute";
    public const string NeedsJointHistogram = "needs_joint_histogram";

    /// <summary>The table has no ids, products or words, and the request needs them.</summary>
    internal const string NotInTable = "not_in_table";

    /// <summary>The paper's algorithms work from histograms, which cannot say it.</summary>
    internal const string NeedsExactAlgorithm = "needs_exact_algorithm";
}

public sealed class RequestException(IReadOnlyList<Fault> faults)
    : InputException(string.Join(
        " ", faults.Select(fault => fault.Field.Length > 0 ? $"{fault.Field}: {fault.Message}" : fault.Message)))
{
    public RequestException(string code, string field, string message)
        : this([new Fault(code, field, message)])
    {
    }

    public IReadOnlyList<Fault> Faults { get; } = faults;
}

/// <summary>Gathers what is wrong with a request, so that its caller hears of everything at once.</summary>
public sealed class Faults
{
    // These two keep an error no larger than a small request, whatever came in.
    private const int MaxFaults = 50;
    private const int MaxQuoteLength = 80;

    private List<Fault>? _faults;

    public int Count { get; private set; }

    public static string Shorten(string text) => text.Length <= MaxQuoteLength
        ? text
        : text[..(char.IsHighSurrogate(text[MaxQuoteLength - 1]) ? MaxQuoteLength - 1 : MaxQuoteLength)] + "…";

    public void Add(string code, string field, string message)
    {
        if (++Count <= MaxFaults)
        {
            (_faults ??= []).Add(new Fault(code, Shorten(field), message));
        }
    }

    public void Expected(string field, string expected, string received, string code = FaultCodes.InvalidValue) =>
        Add(code, field, $"Expected {expected}, but got {Shorten(received)}.");

    /// <summary>Reports a name that is none of <paramref name="known"/>, and offers the nearest.</summary>
    public void Unknown(string code, string field, string kind, string name, IEnumerable<string> known)
    {
        if (Count >= MaxFaults)
        {
            Count++;
            return;
        }

        string[] names = [.. known];
        var choices = string.Join(", ", names.Take(20)) + (names.Length > 20 ? ", …" : "");
        var hint = Names.DidYouMean(name, names);
        Add(code, field, $"Unknown {kind} '{Shorten(name)}'.{hint} Expected one of: {choices}.");
    }

    public void ThrowIfAny()
    {
        if (_faults is not null)
        {
            throw new RequestException(_faults);
        }
    }
}
