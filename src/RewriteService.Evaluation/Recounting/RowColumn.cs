using System.Runtime.InteropServices;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Evaluation.Recounting;

/// <summary>
/// One attribute of the rows, as a search index would hold it: for each value, the rows that carry it. Spellings stay
/// apart, so a filter that leaves one out loses its rows here as it would there.
/// </summary>
internal sealed class RowColumn
{
    private readonly TableAttribute _attribute;
    private readonly int _rows;
    private readonly Posting[] _postings;
    private readonly double[] _numbers;
    private readonly Dictionary<Scalar, Posting> _byValue;
    private readonly ILookup<int, Posting> _byCode;

    private RowColumn(TableAttribute attribute, int rows, Dictionary<Scalar, List<int>> rowsOfValue)
    {
        _attribute = attribute;
        _rows = rows;
        _postings =
        [
            .. rowsOfValue
                .OrderBy(pair => pair.Key.Number)
                .Select(pair => new Posting(pair.Key, CodeOf(attribute, pair.Key), [.. pair.Value])),
        ];
        _numbers = Array.ConvertAll(_postings, posting => posting.Value.Number);
        _byValue = _postings.ToDictionary(posting => posting.Value);
        _byCode = _postings.Where(_ => !attribute.IsNumeric).ToLookup(posting => posting.Code);
    }

    /// <summary>The rows that an answer's filter admits, going only by what a caller is sent.</summary>
    public RowSet Admitted(RelaxedTerm filter) =>
        filter.IsAny ? RowSet.All(_rows)
        : filter.Values is { } values ? Union(Holding(values))
        : filter.Exclude is { } excluded ? Union(Holding(excluded)).Invert()
        : Union(Between(filter.Min, filter.Max));

    /// <summary>The rows that meet a condition as it was asked.</summary>
    public RowSet Meeting(Term term)
    {
        var rows = Union(
            term.Measure is RelativeMeasure relative ? relative.Targets.SelectMany(target => Between(target.Min, target.Max))
            : term.Values.Count == 0 ? Between(term.Requested.Min?.Number, term.Requested.Max?.Number)
            : _attribute.IsNumeric ? Holding(term.Values)
            : term.Values.SelectMany(value => CodesOf(_attribute, value)).SelectMany(code => _byCode[code]));
        return term.Requested.Exclude is null ? rows : rows.Invert();
    }

    /// <summary>The rows with a value no farther than the condition's maxDistance.</summary>
    public RowSet WithinLimit(Term term) => Union(_postings.Where(posting => Distance(term, posting) <= term.Measure.MaxDistance + 1e-9));

    /// <summary>Writes each row's distance from a condition: that of its nearest value, or 1 if it has none.</summary>
    public void WriteDistances(Term term, Span<double> distances)
    {
        distances.Fill(1);
        foreach (var posting in _postings)
        {
            var distance = Distance(term, posting);
            foreach (var row in distance < 1 ? posting.Rows : [])
            {
                distances[row] = double.MinNative(distances[row], distance);
            }
        }
    }

    private static double Distance(Term term, Posting posting) => posting.Code < 0 ? 1 : term.Measure.Distance(posting.Code);

    private static int CodeOf(TableAttribute attribute, Scalar value) =>
        attribute.Values.Find(value) is >= 0 and var code ? code : CodesOf(attribute, value).FirstOrDefault(-1);

    private static List<int> CodesOf(TableAttribute attribute, Scalar value)
    {
        List<int> codes = [];
        attribute.Values.FindAll(value, codes);
        return codes;
    }

    private static Scalar AsHeld(TableAttribute attribute, Scalar value) =>
        attribute.IsNumeric ? value
        : attribute.Definition.FieldType == FieldType.Boolean && Scalar.TruthOf(value.ToString().Trim()) is { } truth ? new Scalar(truth)
        : new Scalar(value.ToString().Trim());

    private IEnumerable<Posting> Holding(IEnumerable<Scalar> values) =>
        values.Select(value => _byValue.GetValueOrDefault(AsHeld(_attribute, value))).OfType<Posting>();

    private ArraySegment<Posting> Between(double? min, double? max)
    {
        var first = Array.BinarySearch(_numbers, min ?? double.NegativeInfinity);
        var last = Array.BinarySearch(_numbers, max ?? double.PositiveInfinity);
        var (start, end) = (first >= 0 ? first : ~first, last >= 0 ? last + 1 : ~last);
        return new ArraySegment<Posting>(_postings, start, Math.Max(0, end - start));
    }

    private RowSet Union(IEnumerable<Posting> postings)
    {
        var rows = new RowSet(_rows);
        foreach (var posting in postings)
        {
            rows.Add(posting.Rows);
        }

        return rows;
    }

    /// <param name="Code">What the table calls the value; negative if the catalog has gained it since the build.</param>
    private sealed record Posting(Scalar Value, int Code, int[] Rows);

    public sealed class Builder(TableAttribute attribute)
    {
        private readonly Dictionary<Scalar, List<int>> _rowsOfValue = [];

        public void Add(int row, IReadOnlyList<Scalar> held)
        {
            for (var i = 0; i < held.Count; i++)
            {
                var value = AsHeld(attribute, held[i]);
                if (value != "")
                {
                    ref var rows = ref CollectionsMarshal.GetValueRefOrAddDefault(_rowsOfValue, value, out _);
                    rows ??= [];
                    rows.Add(row);
                }
            }
        }

        public RowColumn Build(int rows) => new(attribute, rows, _rowsOfValue);
    }
}
