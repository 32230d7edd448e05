using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Distances.Listed;

/// <summary>A row of a distance file. Its values stay text until a table says what type they have.</summary>
/// <param name="Table">Empty for every table that has the attribute.</param>
/// <param name="IsTyped">
/// Whether the source itself says that the values are numbers, which settles their decimal mark.
/// </param>
internal sealed record PairRow(
    string Table, string Attribute, string From, string To, double Distance, long Line, bool IsTyped);

/// <summary>The rows of a distance file.</summary>
internal sealed class PairFile
{
    private const string Expected = "A distance file has the columns attribute, from, to and distance.";

    private readonly Dictionary<string, string> _texts = [];
    private DecimalMark? _mark;

    public PairFile(RowSource source, ReadContext context)
    {
        using var rows = source.Open(context);
        var table = new NamedColumn(rows, "table");
        var attribute = new NamedColumn(rows, "attribute");
        var from = new NamedColumn(rows, "from");
        var to = new NamedColumn(rows, "to");
        var distance = new NamedColumn(rows, "distance");
        NamedColumn.Require(rows, Expected, attribute, from, to, distance);
        while (rows.Read())
        {
            NamedColumn.Require(rows, Expected, attribute, from, to, distance);
            var isTyped = from.Field.Kind == FieldKind.Number && to.Field.Kind == FieldKind.Number;
            Rows.Add(new(Text(table.Field), Required(attribute), Required(from), Required(to), Distance(distance),
                rows.Line, isTyped));
        }

        _mark ??= rows.Delimiter == ';' ? DecimalMark.Comma : DecimalMark.Point;
        PlaceOf = rows.PlaceOf;
    }

    public List<PairRow> Rows { get; } = [];

    public Func<long, string> PlaceOf { get; }

    /// <summary>Both marks, first the one that the file's distances are written with.</summary>
    public DecimalMark[] Marks =>
        _mark == DecimalMark.Comma ? [DecimalMark.Comma, DecimalMark.Point] : [DecimalMark.Point, DecimalMark.Comma];

    private static double? Fraction(ReadOnlySpan<char> text, DecimalMark mark) =>
        Quantity.TryParse(text, mark, null, out var quantity)
        && quantity.Unit?.Symbol is null or "%"
        && quantity.Amount / (quantity.Unit is null ? 1 : 100) is >= 0 and <= 1 and var fraction
            ? fraction
            : null;

    /// <summary>No distance has thousands, so either mark can only be a decimal one.</summary>
    private double Distance(NamedColumn column)
    {
        var text = column.Field.Text;
        var mark = text.Contains(',') ? DecimalMark.Comma : DecimalMark.Point;
        _mark ??= text.ContainsAny(',', '.') ? mark : null;
        return Fraction(text, mark)
            ?? throw column.Fault(
                $"expected a number from 0 to 1, but got {(text.IsEmpty ? "nothing" : Excerpt.Of(text))}.");
    }

    private string Required(NamedColumn column) => column.Field switch
    {
        { IsEmpty: true } => throw column.Fault("the field is empty."),
        var list when list.Text.Contains(Field.ListMark) =>
            throw column.Fault("expected one value, but got a list. Give each pair a row."),
        var field => Text(field),
    };

    /// <summary>An export repeats each name many times, so one copy is kept.</summary>
    private string Text(Field field)
    {
        var texts = _texts.GetAlternateLookup<ReadOnlySpan<char>>();
        return texts.TryGetValue(field.Text, out var text)
            ? text
            : texts[field.Text] = Names.Tidy(FormulaGuard.Remove(field.ToString()));
    }
}
