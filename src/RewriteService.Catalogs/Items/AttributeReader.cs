using System.Text.Json;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Core;
using RewriteService.Core.Building;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Items;

/// <summary>Takes the values of one item.</summary>
internal interface IValueSink
{
    void Add(int attribute, ReadOnlySpan<char> text);

    void Add(int attribute, double number, ReadOnlySpan<char> spelling);
}

internal sealed record BuilderSink(TableBuilder Builder) : IValueSink
{
    public void Add(int attribute, ReadOnlySpan<char> text) => Builder.Add(attribute, text);

    public void Add(int attribute, double number, ReadOnlySpan<char> spelling) =>
        Builder.Add(attribute, number, spelling);
}

/// <summary>
/// Turns one attribute's fields into values during one pass, and keeps count of those that it cannot read.
/// </summary>
internal sealed class AttributeReader(int index, AttributeSettings settings)
{
    private readonly MissingMarkers _missing = MissingMarkers.Of(settings.Missing);
    private readonly Unit? _unit = settings.Definition.Unit is { } unit ? Unit.Named(unit) : null;
    private readonly AttributeType _type = settings.Definition.Type;
    private long _numbers;
    private long _unreadable;
    private string? _firstFault;

    public IReadOnlyList<string> Columns { get; } = settings.Columns;

    private string ExpectedFor(ReadOnlySpan<char> value) => _type switch
    {
        AttributeType.Date when settings.Definition.DateFormat == DateFormat.Iso =>
            DateText.IsAmbiguous(value) ? "a date whose day and month can be told apart" : "a date",
        AttributeType.Date =>
            $"a date in the format {JsonNamingPolicy.CamelCase.ConvertName($"{settings.Definition.DateFormat}")}",
        AttributeType.Geo => "a place, with a latitude from -90 to 90 and a longitude from -180 to 180",
        _ when _unit is not null => $"a number in {_unit.Symbol}",
        _ when HasUnit(value) => "a bare number, which a column with no \"unit\" needs",
        _ => "a number",
    };

    private string Keys => _type switch
    {
        AttributeType.Date => "\"format\"",
        AttributeType.Geo => settings.LonColumn is null ? "\"lonFirst\"" : "\"columns\"",
        _ => "\"unit\"",
    };

    /// <param name="columns">Where <see cref="Columns"/> are in the rows.</param>
    public void Read(RowReader rows, int[] columns, int items, IValueSink sink)
    {
        var field = rows[columns[0]];
        if (_type == AttributeType.Geo)
        {
            ReadPlaces(rows, field, columns is [_, var lon] ? rows[lon] : default, items, sink);
            return;
        }

        foreach (var value in new ListText(field, settings.Separator))
        {
            if (_missing.Contains(value))
            {
                continue;
            }

            if (_type == AttributeType.Categorical)
            {
                sink.Add(index, value);
            }
            else if (HeldAs(value, field.Kind) is { } number)
            {
                _numbers += items;
                sink.Add(index, number, value);
            }
            else if (!MissingMarkers.AmongNumbers.Contains(value))
            {
                NoteUnreadable(rows, value, items);
            }
        }
    }

    /// <summary>The first field since the last call that could not be read, if there was one.</summary>
    public string? TakeFault()
    {
        var fault = _firstFault;
        _firstFault = null;
        return fault;
    }

    /// <summary>
    /// A few stray fields count as missing, with a warning. If most are unreadable, the settings are wrong.
    /// </summary>
    public void Report(Action<string> warn)
    {
        if (_unreadable > _numbers)
        {
            throw new InputException($"{_firstFault}, nor are most of the column's fields. Check the \"type\", "
                + $"{Keys} and \"separator\" of the attribute {Excerpt.Of(settings.Definition.Name)}, "
                + "or list the field under its \"missing\".");
        }

        if (_unreadable > 0)
        {
            warn($"{_firstFault}, so it counts as missing ({Excerpt.Count(_unreadable, "such field")}). "
                + "Mend the field, or on the attribute in a table.json list it under \"missing\""
                + (_type == AttributeType.Geo ? "." : " or set \"type\": \"categorical\"."));
        }
    }

    private static bool HasUnit(ReadOnlySpan<char> text) =>
        (NumberText.TryRead(text, DecimalMark.Point, ownUnit: null, out var quantity)
            || NumberText.TryRead(text, DecimalMark.Comma, ownUnit: null, out quantity))
        && quantity.Unit is not null;

    private void ReadPlaces(RowReader rows, Field field, Field lon, int items, IValueSink sink)
    {
        if (IsMissing(field.Text) && IsMissing(lon.Text))
        {
            return;
        }

        var isPair = settings.LonColumn is not null;
        var places = isPair ? PointText.In(field, lon) : PointText.In(field, settings.Separator, settings.LonFirst);
        foreach (var place in places)
        {
            if (place is { } point)
            {
                _numbers += items;
                sink.Add(index, point.ToNumber(), default);
            }
            else
            {
                NoteUnreadable(rows, isPair ? $"{field.ToString()}, {lon.ToString()}" : field.ToString(), items);
            }
        }
    }

    private bool IsMissing(ReadOnlySpan<char> text) =>
        text.IsEmpty || _missing.Contains(text) || MissingMarkers.AmongNumbers.Contains(text);

    private void NoteUnreadable(RowReader rows, ReadOnlySpan<char> value, int items)
    {
        _unreadable += items;
        _firstFault ??= $"{rows.Place}, column {string.Join(" with ", Columns.Select(column => Excerpt.Of(column)))}: "
            + $"{Excerpt.Of(value)} is not {ExpectedFor(value)}";
    }

    private double? HeldAs(ReadOnlySpan<char> text, FieldKind kind) =>
        _type == AttributeType.Date ? DateOf(text, kind) : NumberOf(text, kind);

    /// <summary>A column of numbers can have a date as text in it, as where a sheet was edited by hand.</summary>
    private double? DateOf(ReadOnlySpan<char> text, FieldKind kind)
    {
        var format = settings.Definition.DateFormat;
        var isCounted = format is DateFormat.Seconds or DateFormat.Milliseconds or DateFormat.Spreadsheet;
        var period = isCounted && NumberOf(text, kind) is { } number
            ? Dates.FromNumber(format == DateFormat.Seconds ? Math.Floor(number) : number, format)
            : DateText.Parse(text, format);
        return period is { First: var time } && Dates.IsInCalendar(time) ? time : null;
    }

    /// <summary>
    /// A number that only the other decimal mark explains is no less clear for standing in this column.
    /// </summary>
    private double? NumberOf(ReadOnlySpan<char> text, FieldKind kind)
    {
        var mark = kind == FieldKind.Number ? DecimalMark.Point : settings.DecimalMark ?? DecimalMark.Point;
        return (NumberText.TryRead(text, mark, _unit, out var quantity)
            || NumberText.TryRead(text, mark.Other(), _unit, out quantity))
            && quantity.In(_unit) is { } number && Math.Abs(number) <= Limits.MaxMagnitude
            ? number
            : null;
    }
}
