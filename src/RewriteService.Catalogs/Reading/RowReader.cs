using System.Text;
using RewriteService.Core;

namespace RewriteService.Catalogs.Reading;

/// <summary>One pass over the rows of a source, in any format. Rows with nothing in them are passed over.</summary>
internal abstract class RowReader(string source, ReadContext context) : IDisposable
{
    private const int RowsBetweenReports = 4096;

    private long _rows;

    public string Source { get; } = source;

    /// <summary>
    /// Complete from the start where the format has a header. In JSON and XML a column joins when a row first brings
    /// it, so look names up after <see cref="Read"/>. Nested fields have dotted names. A column never changes its
    /// position.
    /// </summary>
    public ColumnSet Columns { get; } = new();

    public Row Row { get; } = new();

    /// <summary>The line that the row starts on or, where the format has no lines, the row's number.</summary>
    public long Line { get; set; }

    public bool HasRead => _rows > 0;

    /// <summary>Such as "catalog.csv, line 12".</summary>
    public string Place => PlaceOf(Line);

    /// <summary>The character between fields, where the format has one. It hints at the decimal mark.</summary>
    public virtual char? Delimiter => null;

    /// <summary>How far the pass has come, in any unit.</summary>
    public virtual (long Done, long? Total) Position => (_rows, null);

    protected ReadContext Context { get; } = context;

    public Field this[int column] => Row[column];

    /// <summary>The field of the named column; empty if there is no such column.</summary>
    public Field this[string column] => Row[Columns.IndexOf(column)];

    /// <exception cref="InputException">The source is broken here.</exception>
    public bool Read()
    {
        try
        {
            do
            {
                if (_rows++ % RowsBetweenReports == 0)
                {
                    Report(Position.Done, Position.Total);
                }

                Row.Clear();
                if (!ReadRow())
                {
                    Report(Position.Total ?? Position.Done, Position.Total ?? Position.Done);
                    return false;
                }
            }
            while (Row.IsEmpty);
            return true;
        }
        catch (Exception fault) when (Explain(fault) is { } explained)
        {
            throw explained;
        }
    }

    /// <summary>Reads what comes before the rows. Whoever makes a reader calls this once.</summary>
    public RowReader Start()
    {
        try
        {
            ReadHeader();
            return this;
        }
        catch (Exception fault)
        {
            Dispose();
            if (Explain(fault) is { } explained)
            {
                throw explained;
            }

            throw;
        }
    }

    public virtual string PlaceOf(long line) => $"{Source}, line {Math.Max(1, line)}";

    /// <summary>An error that names the place of the current row.</summary>
    public InputException Fault(string message) => new($"{Place}: {message}");

    /// <summary>An error that names the place of a field of the current row.</summary>
    public InputException Fault(int column, string message) => new($"{Place}, column '{Columns[column]}': {message}");

    public abstract void Dispose();

    /// <summary>Fills <see cref="Row"/>, which is empty, and sets <see cref="Line"/>. False at the end.</summary>
    protected abstract bool ReadRow();

    protected virtual void ReadHeader()
    {
    }

    /// <summary>The user's view of a fault that the source caused; null for any other.</summary>
    protected virtual InputException? Explain(Exception fault) => fault switch
    {
        RowFault { Line: { } line } => new($"{PlaceOf(line)}: {fault.Message}", fault),
        RowFault or IOException or InvalidDataException => new($"{Place}: {fault.Message}", fault),
        DecoderFallbackException =>
            new($"{Place} or later: the bytes do not fit the file's encoding. Check \"encoding\".", fault),
        _ => null,
    };

    private void Report(long done, long? total)
    {
        Context.Cancellation.ThrowIfCancellationRequested();
        Context.Progress?.Report(new BuildProgress(Context.Stage ?? $"Reading {Source}", done, total));
    }
}
