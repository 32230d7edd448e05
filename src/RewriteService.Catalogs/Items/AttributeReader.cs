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
    private readonly bool _isNumeric = settings.Definition.Type == AttributeType.Numeric;
    private long _numbers;
    private long _unreadable;
    private string? _firstFault;

    public string Column => settings.Column;

    public void Read(RowReader rows, int column, int items, IValueSink sink)
    {
        var field = rows[column];
        foreach (var value in new ListText(field, settings.Separator))
        {
            if (_missing.Contains(value))
            {
                continue;
            }

            if (!_isNumeric)
            {
                sink.Add(index, value);
            }
            else if (NumberOf(value, field.Kind) is { } number)
            {
                _numbers += items;
                sink.Add(index, number, value);
            }
            else if (!MissingMarkers.AmongNumbers.Contains(value))
            {
                _unreadable += items;
                _firstFault ??= $"{rows.Place}, column {Excerpt.Of(Column)}: {Excerpt.Of(value)} is not a "
                    + $"number{(_unit is null ? "" : $" in {_unit.Symbol}")}";
            }
        }
    }

    /// <summary>
    /// A few stray fields count as missing, with a warning. If most are unreadable, the settings are wrong.
    /// </summary>
    public void Report(Action<string> warn)
    {
        if (_unreadable > _numbers)
        {
            throw new InputException($"{_firstFault}, nor are most of the column's fields. Check the \"type\", "
                + $"\"unit\" and \"separator\" of the attribute {Excerpt.Of(settings.Definition.Name)}, "
                + "or list the field under its \"missing\".");
        }

        if (_unreadable > 0)
        {
            warn($"{_firstFault}, so it counts as missing ({Excerpt.Count(_unreadable, "such field")}). "
                + "Mend the field, or on the attribute in a table.json list it under \"missing\" "
                + "or set \"type\": \"categorical\".");
        }
    }

    /// <summary>A number that only the other decimal mark explains is no less clear for standing in this column.</summary>
    private double? NumberOf(ReadOnlySpan<char> text, FieldKind kind)
    {
        var mark = kind == FieldKind.Number ? DecimalMark.Point : settings.DecimalMark ?? DecimalMark.Point;
        return (NumberText.TryRead(text, mark, _unit, out var quantity) || NumberText.TryRead(text, mark.Other(), _unit, out quantity))
            && quantity.In(_unit) is { } number && Math.Abs(number) <= Limits.MaxMagnitude
            ? number
            : null;
    }
}
