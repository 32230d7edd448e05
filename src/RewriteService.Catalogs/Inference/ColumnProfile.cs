using System.Buffers;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Inference;

/// <summary>
/// What all the fields of one column of one table look like. Every field is counted, so no late row escapes; the first
/// few thousand distinct ones are also kept, which spares examining their repeats and lets them be tried as lists.
/// </summary>
internal sealed class ColumnProfile(Unit? ownUnit = null, MissingMarkers? missing = null)
{
    private const int MaxKept = 2048;
    private const int MaxKeptCharacters = 100_000;

    private static readonly SearchValues<char> Separators = SearchValues.Create("|;,\n");

    private readonly MissingMarkers _missing = missing ?? MissingMarkers.Usual;
    private readonly Dictionary<string, KeptField> _kept = new(StringComparer.Ordinal);
    private int _keptCharacters;
    private DistinctCounter? _others;

    public IReadOnlyCollection<KeptField> Kept => _kept.Values;

    /// <summary>Whether <see cref="Kept"/> is all that there is.</summary>
    public bool IsComplete => _others is null;

    public double Distinct { get; private set; }

    /// <summary>Items with a value. The counts below are of values, of which a list has several.</summary>
    public long Filled { get; private set; }

    public long Values { get; private set; }

    public long Lists { get; private set; }

    public long Booleans { get; private set; }

    public long Links { get; private set; }

    public long Dates { get; private set; }

    public long Markup { get; private set; }

    /// <summary>Values such as "none", which would be missing in a column of numbers.</summary>
    public long NoNumbers { get; private set; }

    /// <summary>Values that are not numbers, yet have a digit.</summary>
    public long WithDigits { get; private set; }

    public long Characters { get; private set; }

    public long Spaces { get; private set; }

    public NumberTally Numbers { get; } = new(ownUnit);

    /// <summary>The values that are true dates. <see cref="Dates"/> counts all that look like one.</summary>
    public DateTally Calendar { get; } = new();

    /// <summary>False where a setting gives another type, so that no time goes into looking for dates.</summary>
    public bool MayHoldDates { get; init; } = true;

    public HashSet<string> MarkersSeen { get; } = new(Names.Comparer);

    public double MeanLength => (double)Characters / Values;

    public double MeanWords => 1 + (double)Spaces / Values;

    public void Add(Field field, long count, long line)
    {
        if (_kept.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(field.Text, out var kept))
        {
            kept.Count += count;
            return;
        }

        // Possible lists have room of their own, as the first may come late.
        var room = field.Text.ContainsAny(Separators) ? 2 : 1;
        if (_kept.Count < room * MaxKept && _keptCharacters + field.Text.Length < room * MaxKeptCharacters)
        {
            kept = new KeptField(field.Text.ToString(), field.Kind, field.IsList, line) { Count = count };
            _kept.Add(kept.Text, kept);
            _keptCharacters += kept.Text.Length;
        }
        else
        {
            (_others ??= new DistinctCounter()).Add(field.Text);
            Examine(field, count, line, separator: null);
        }
    }

    /// <summary>Call once, after the last field.</summary>
    public ColumnProfile Finish(string? separator = null)
    {
        foreach (var kept in _kept.Values)
        {
            Distinct += Examine(kept.Field, kept.Count, kept.Line, separator) ? 1 : 0;
        }

        Distinct = Math.Min(Filled, Distinct + (_others?.Estimate ?? 0));
        return this;
    }

    /// <summary>The profile of the kept fields, taken as lists.</summary>
    public ColumnProfile SplitAt(string separator)
    {
        var split = new ColumnProfile(ownUnit, _missing) { MayHoldDates = MayHoldDates };
        foreach (var (text, kept) in _kept)
        {
            split._kept.Add(text, kept);
        }

        return split.Finish(separator);
    }

    private bool Examine(Field field, long count, long line, string? separator)
    {
        var before = Values;
        foreach (var value in new ListText(field, separator))
        {
            if (_missing.Contains(value))
            {
                MarkersSeen.GetAlternateLookup<ReadOnlySpan<char>>().Add(value);
            }
            else
            {
                ExamineValue(value, field.Kind, count, line);
            }
        }

        Lists += field.IsList ? count : 0;
        Filled += Values > before ? count : 0;
        return Values > before;
    }

    private void ExamineValue(ReadOnlySpan<char> value, FieldKind kind, long count, long line)
    {
        Values += count;
        Characters += count * value.Length;
        Spaces += count * value.Count(' ');
        Booleans += kind == FieldKind.Boolean ? count : 0;
        var hasDigit = value.ContainsAnyInRange('0', '9') || value.ContainsAnyInRange('０', '９');
        if (hasDigit && MayHoldDates)
        {
            Calendar.Add(value, count, line);
        }

        if (hasDigit && Numbers.TryAdd(value, kind, count, line))
        {
            return;
        }

        WithDigits += hasDigit ? count : 0;
        NoNumbers += MissingMarkers.AmongNumbers.Contains(value) ? count : 0;
        Dates += hasDigit && TextShapes.IsDate(value) ? count : 0;
        Links += TextShapes.IsLink(value) ? count : 0;
        Markup += TextShapes.IsMarkup(value) ? count : 0;
    }
}

/// <summary>A distinct field, where it first stood, and how many items have it.</summary>
internal sealed record KeptField(string Text, FieldKind Kind, bool IsList, long Line)
{
    public long Count { get; set; }

    public Field Field => new(Text, Kind, IsList);
}
