using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>Another reader's rows, with the JSON that some columns hold unpacked as that of a JSON file is.</summary>
internal sealed partial class PackedJsonRows(RowReader inner, IReadOnlyList<string> packed, ReadContext context)
    : TreeRows(inner.Source, context)
{
    private const int RowsToJudgeBy = 500;

    private readonly Oddities _broken = new();
    private ColumnMap? _columns;

    public override char? Delimiter => inner.Delimiter;

    public override (long Done, long? Total) Position => inner.Position;

    protected override int MaxColumns => InputLimits.MaxColumns / 5;

    /// <summary>The columns in which most fields are an object or an array of objects.</summary>
    public static List<string> ColumnsIn(RowReader rows)
    {
        var lead = new int[InputLimits.MaxColumns];
        for (var row = 0; row < RowsToJudgeBy && rows.Read(); row++)
        {
            for (var column = 0; column < rows.Row.Width; column++)
            {
                if (!IsBlank(rows[column]))
                {
                    lead[column] += Parse(rows[column].Text, "") is null ? -1 : 1;
                }
            }
        }

        return [.. rows.Columns.Where((_, column) => lead[column] > 0)];
    }

    public override string PlaceOf(long line) => inner.PlaceOf(line);

    public override void Dispose() => inner.Dispose();

    protected override void ReadHeader()
    {
        _columns = new ColumnMap(inner, Columns);
        foreach (var column in packed)
        {
            Columns.Hints[column] = new ColumnHint { LeaveOut = "its JSON was unpacked" };
        }
    }

    protected override IReadOnlyList<Node>? ReadRecord()
    {
        if (!inner.Read())
        {
            Report();
            return null;
        }

        Line = inner.Line;
        _columns!.Copy(inner.Row, Plain);
        return [.. packed.Where(column => !IsBlank(inner[column])).SelectMany(Unpack)];
    }

    private static bool IsBlank(Field field) => field.IsEmpty || MissingMarkers.Usual.Contains(field.Text);

    /// <summary>Null if the text is not one object, or one array of objects.</summary>
    public static List<Node>? Parse(ReadOnlySpan<char> text, string name)
    {
        if (!ListText.IsBracketed(text) || !ObjectStart().IsMatch(text))
        {
            return null;
        }

        try
        {
            var json = new JsonCursor(new StringReader(text.ToString()), text.Length + 1);
            var nodes = json.Read(name);
            return json.IsAtEnd ? nodes : null;
        }
        catch (RowFault)
        {
            return null;
        }
    }

    [GeneratedRegex("""^(\[\s*)?\{\s*["'}]""")]
    private static partial Regex ObjectStart();

    private List<Node> Unpack(string column)
    {
        var nodes = Parse(inner[column].Text, column);
        if (nodes is null)
        {
            _broken.Add(column, () =>
                $"{Place}, column {Excerpt.Of(column)}: {Excerpt.Of(inner[column].Text)} is not JSON, "
                    + "and was not unpacked");
        }

        return nodes ?? [];
    }

    private void Report()
    {
        _broken.Report(Source, Context);
        if (Flattener.Dropped is { } first)
        {
            Context.Warn($"{Source}: the JSON in {Excerpt.List(packed)} has too many keys, so {Excerpt.Of(first)} and "
                + $"those that came after it were not read. The limit is {MaxColumns:N0} columns.");
        }
    }
}
