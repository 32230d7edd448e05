using System.Globalization;

namespace RewriteService.Catalogs.Reading;

/// <summary>What the source itself says that a field holds. In CSV and XML everything is text.</summary>
internal enum FieldKind : byte
{
    Text,

    /// <summary>Written with a decimal point and no thousands separators, whatever the catalog's language.</summary>
    Number,

    /// <summary>"true" or "false".</summary>
    Boolean,
}

/// <summary>One field, trimmed. It is valid until the reader moves on.</summary>
internal readonly ref struct Field(ReadOnlySpan<char> text, FieldKind kind = FieldKind.Text, bool isList = false)
{
    /// <summary>
    /// Stands between the elements of a list in <see cref="Text"/>, so that a whole field can be a dictionary key.
    /// </summary>
    public const char ListMark = '\u001F';

    public ReadOnlySpan<char> Text { get; } = text;

    /// <summary>For a list, the kind of its elements.</summary>
    public FieldKind Kind { get; } = kind;

    /// <summary>Whether the source has an array here, even of one element.</summary>
    public bool IsList { get; } = isList;

    /// <summary>Whether it is a parent's, and an earlier child has had it too.</summary>
    public bool IsRepeat { get; init; }

    public bool IsEmpty => Text.IsEmpty;

    /// <summary>A value that a binary format has already typed.</summary>
    public static Field Typed(object? value)
    {
        var invariant = CultureInfo.InvariantCulture;
        return value switch
        {
            null or DBNull or byte[] or double.NaN or float.NaN => default,
            bool truth => new(truth ? "true" : "false", FieldKind.Boolean),
            double or float or decimal or int or long or short or sbyte or byte or uint or ulong or ushort =>
                new(Convert.ToString(value, invariant), FieldKind.Number),
            DateTime { TimeOfDay.Ticks: 0 } day => new(day.ToString("yyyy-MM-dd", invariant)),
            DateTime time => new(time.ToString("yyyy-MM-ddTHH:mm:ss.FFFK", invariant)),
            DateTimeOffset or DateOnly or TimeOnly => new(((IFormattable)value).ToString("O", invariant)),
            _ => new(Convert.ToString(value, invariant)),
        };
    }

    /// <summary>The elements of a list; of any other field, its text or nothing.</summary>
    public string[] Elements() => Text.ToString().Split(ListMark, StringSplitOptions.RemoveEmptyEntries);

    public override string ToString() => IsList ? string.Join(", ", Elements()) : Text.ToString();
}
