using System.Buffers;

namespace RewriteService.Catalogs.Reading;

/// <summary>The fields of one row, in a buffer that the next row reuses.</summary>
internal sealed class Row
{
    // Besides white space: the byte-order marks, zero-width spaces and direction marks that copying and joining files
    // leave behind.
    private static readonly SearchValues<char> Padding = SearchValues.Create(
        [.. Enumerable.Range(0, 0x3001).Select(code => (char)code)
            .Where(code => code <= ' ' || char.IsWhiteSpace(code)),
            '\uFEFF', '\u200B', '\u200E', '\u200F', '\u2060']);

    private char[] _text = new char[1024];
    private Slot[] _slots = new Slot[16];
    private int _used;

    /// <summary>One more than the last column that has a value.</summary>
    public int Width { get; private set; }

    /// <summary>How many characters it holds.</summary>
    public int Length => _used;

    public bool IsEmpty => Width == 0;

    /// <summary>For a variant out of a nested array, the number of the record that held it, from 1. Else 0.</summary>
    public long Record { get; set; }

    /// <summary>The field of a column; empty for a column that the row lacks, or a negative one.</summary>
    public Field this[int column]
    {
        get
        {
            if ((uint)column >= (uint)Width)
            {
                return default;
            }

            var slot = _slots[column];
            var text = _text.AsSpan(slot.Start, slot.Length);
            return new Field(text, slot.Kind, slot.IsList) { IsRepeat = slot.IsRepeat };
        }
    }

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        if (text is [] or [> ' ' and < '\u0080', .., > ' ' and < '\u0080'])
        {
            return text;
        }

        var start = text.IndexOfAnyExcept(Padding);
        return start < 0 ? [] : text[start..(text.LastIndexOfAnyExcept(Padding) + 1)];
    }

    public void Clear()
    {
        Array.Clear(_slots, 0, Width);
        Width = _used = 0;
        Record = 0;
    }

    public void Set(int column, Field field)
    {
        var text = Trim(field.Text);
        if (!text.IsEmpty)
        {
            CheckLength(column, text.Length);
            SlotOf(column) = new Slot(_used, text.Length, field.Kind, field.IsList, field.IsRepeat);
            Store(text);
        }
    }

    /// <summary>Gives a column a value. A second value makes the field a list.</summary>
    public void Add(int column, ReadOnlySpan<char> text, FieldKind kind = FieldKind.Text, bool inList = false)
    {
        text = Trim(text);
        if (text.IsEmpty)
        {
            return;
        }

        ref var slot = ref SlotOf(column);
        CheckLength(column, slot.Length + text.Length);
        if (slot.Length == 0)
        {
            slot = new Slot(_used, text.Length, kind, inList);
        }
        else
        {
            var start = slot.Start;
            if (start + slot.Length != _used)
            {
                start = _used;
                Store(_text.AsSpan(slot.Start, slot.Length));
            }

            Store([Field.ListMark]);
            var common = slot.Kind == kind ? kind : FieldKind.Text;
            slot = new Slot(start, slot.Length + 1 + text.Length, common, IsList: true);
        }

        Store(text);
    }

    /// <summary>The columns that have a value.</summary>
    public IEnumerable<int> FilledColumns() => Enumerable.Range(0, Width).Where(column => !this[column].IsEmpty);

    public void CopyFrom(Row other)
    {
        Clear();
        Record = other.Record;
        Store(other._text.AsSpan(0, other._used));
        if (!other.IsEmpty)
        {
            SlotOf(other.Width - 1) = default;
            Array.Copy(other._slots, _slots, Width);
        }
    }

    public void Remove(int column)
    {
        if ((uint)column < (uint)Width)
        {
            _slots[column] = default;
        }
    }

    /// <summary>Gives each empty field the other row's value.</summary>
    public void FillFrom(Row other, bool isRepeat = false)
    {
        for (var column = 0; column < other.Width; column++)
        {
            if (this[column].IsEmpty)
            {
                Set(column, isRepeat ? other[column] with { IsRepeat = true } : other[column]);
            }
        }
    }

    public Row Clone()
    {
        var copy = new Row { _text = new char[_used] };
        copy.CopyFrom(this);
        return copy;
    }

    private static void CheckLength(int column, int length)
    {
        if (length > InputLimits.MaxFieldLength)
        {
            throw new RowFault($"column {column + 1} has {InputLimits.FieldTooLong}.");
        }
    }

    private ref Slot SlotOf(int column)
    {
        if (column >= _slots.Length)
        {
            Array.Resize(ref _slots, 2 * column);
        }

        Width = Math.Max(Width, column + 1);
        return ref _slots[column];
    }

    private void Store(ReadOnlySpan<char> text)
    {
        if (_used + text.Length > _text.Length)
        {
            if (_used + text.Length > InputLimits.MaxRowLength)
            {
                throw new RowFault($"the row is longer than the limit of {InputLimits.MaxRowLength:N0} characters.");
            }

            Array.Resize(ref _text, Math.Min(InputLimits.MaxRowLength, 2 * (_used + text.Length)));
        }

        text.CopyTo(_text.AsSpan(_used));
        _used += text.Length;
    }

    private readonly record struct Slot(int Start, int Length, FieldKind Kind, bool IsList, bool IsRepeat = false);
}
