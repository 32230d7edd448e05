using System.Globalization;
using System.Text.Json.Serialization;

namespace RewriteService.Core.Values;

public enum ScalarKind
{
    Text,
    Number,
    Boolean,
}

/// <summary>One value as JSON would carry it: text, a number or a truth value.</summary>
[JsonConverter(typeof(ScalarJsonConverter))]
public readonly record struct Scalar
{
    private static readonly object NumberMark = new();
    private static readonly object BooleanMark = new();

    /// <summary>
    /// The text, or the mark of another kind. A field for the kind would make every value half as large again.
    /// </summary>
    private readonly object? _textOrMark;

    public Scalar(string text) => _textOrMark = text;

    // Adding zero turns -0 into 0.
    public Scalar(double number) => (_textOrMark, Number) = (NumberMark, number + 0.0);

    public Scalar(bool truth) => (_textOrMark, Number) = (BooleanMark, truth ? 1 : 0);

    public ScalarKind Kind =>
        _textOrMark == NumberMark ? ScalarKind.Number
        : _textOrMark == BooleanMark ? ScalarKind.Boolean
        : ScalarKind.Text;

    public double Number { get; }

    public bool IsTrue => Kind == ScalarKind.Boolean && Number != 0;

    public static implicit operator Scalar(string text) => new(text);

    public static implicit operator Scalar(double number) => new(number);

    public static implicit operator Scalar(bool truth) => new(truth);

    /// <summary>The truth value that a word such as "yes" or "0" stands for, if any.</summary>
    public static bool? TruthOf(string word) => word.Length > 8 ? null : word.Trim().ToLowerInvariant() switch
    {
        "true" or "t" or "yes" or "y" or "1" => true,
        "false" or "f" or "no" or "n" or "0" => false,
        _ => null,
    };

    public override string ToString() => Kind switch
    {
        ScalarKind.Number => Number.ToString(CultureInfo.InvariantCulture),
        ScalarKind.Boolean => IsTrue ? "true" : "false",
        _ => (string?)_textOrMark ?? "",
    };
}
