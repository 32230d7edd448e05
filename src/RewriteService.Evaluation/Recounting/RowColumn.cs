using System.Runtime.InteropServices;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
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
        _byCode = _postings.Where(_ => !HoldsNumbers(attribute)).ToLookup(posting => posting.Code);
    }

    private PlainPlace[] Places =>
        field ??= Array.ConvertAll(_numbers, number => PlainPlace.Of(GeoPoint.FromNumber(number)));

    /// <summary>The rows that an answer's filter admits, going only by what a caller is sent.</summary>
    public RowSet Admitted(RelaxedTerm filter)
    {
        if (filter.IsAny)
        {
            return RowSet.All(_rows);
        }

        var named = _attribute.Definition.Type switch
        {
            AttributeType.Geo => Inside(filter.Circle!.Value),
            AttributeType.Date => During(PlainDates.NamedBy(filter)),
            _ when (filter.Values ?? filter.Exclude) is { } values => Holding(values),
            _ => Between(filter.Min, filter.Max),
        };
        return filter.Exclude is null ? Union(named, filter.OrMissing) : Union(named).Invert();
    }

    /// <summary>The rows that meet a condition as it was asked.</summary>
    public RowSet Meeting(Term term)
    {
        var named = _attribute.Definition switch
        {
            { Type: AttributeType.Geo } => Inside(term.Binding.Circle!.Value),
            { Type: AttributeType.Date } => During(PlainDates.AskedBy(term)),
            { Type: AttributeType.Numeric } => NumbersNamed(term.Requested),
            { PathSeparator: { } separator } => LabelsNamed(term.Values).Concat(PathsBelow(term.Values, separator)),
            _ => LabelsNamed(term.Values),
        };
        return term.Requested.Exclude is null ? Union(named, term.Requested.OrMissing) : Union(named).Invert();
    }

    /// <summary>The rows with a value no farther than the condition's maxDistance.</summary>
    public RowSet WithinLimit(Term term)
    {
        // The allowance for rounding is a part of the limit, so a limit of 0 has none.
        var limit = term.Measure.MaxDistance * (1 + 1e-9);
        return Union(_postings.Where(posting => Distance(term, posting) <= limit), term.Requested.OrMissing);
    }

    /// <summary>
    /// Writes each row's distance from a condition: that of its nearest value, or 1 if it needs one and has none.
    /// </summary>
    public void WriteDistances(Term term, Span<double> distances)
    {
        distances.Fill(1);
        foreach (var row in Union([], term.Requested.OrMissing))
        {
            distances[row] = 0;
        }

        foreach (var posting in _postings)
        {
            var distance = Distance(term, posting);
            foreach (var row in distance < 1 ? posting.Rows : [])
            {
                distances[row] = double.MinNative(distances[row], distance);
            }
        }
    }

    private static double Distance(Term term, Posting posting) =>
        posting.Code < 0 ? 1 : term.Measure.Distance(posting.Code);

    private static int CodeOf(TableAttribute attribute, Scalar value) =>
        attribute.Values.Find(value) is >= 0 and var code ? code : CodesOf(attribute, value).FirstOrDefault(-1);

    private static List<int> CodesOf(TableAttribute attribute, Scalar value)
    {
        List<int> codes = [];
        attribute.Values.FindAll(value, codes);
        return codes;
    }

    private static bool HoldsNumbers(TableAttribute attribute) =>
        attribute.Definition.Type != AttributeType.Categorical;

    private static Scalar AsHeld(TableAttribute attribute, Scalar value)
    {
        if (HoldsNumbers(attribute))
        {
            return value;
        }

        var text = value.ToString().Trim();
        var truth = attribute.Definition.FieldType == FieldType.Boolean ? Scalar.TruthOf(text) : null;
        return truth is null ? new Scalar(text) : new Scalar(truth.Value);
    }

    /// <summary>Where a side is preferred a bare number is a bound, and an array of one number is not.</summary>
    private IEnumerable<Posting> NumbersNamed(Condition asked)
    {
        var definition = _attribute.Definition;
        var side = definition.EffectiveDistance == DistanceKind.Relative ? definition.Prefer : null;
        return (asked, side) switch
        {
            ({ IsRange: true }, _) => Between(asked.Min?.Number, asked.Max?.Number),
            ({ IsList: false, Values: [var bare] }, Preference.Lower) => Between(null, bare.Number),
            ({ IsList: false, Values: [var bare] }, Preference.Higher) => Between(bare.Number, null),
            _ => Holding(asked.Values ?? asked.Exclude!),
        };
    }

    private IEnumerable<Posting> LabelsNamed(IEnumerable<Scalar> values) =>
        values.SelectMany(value => CodesOf(_attribute, value)).SelectMany(code => _byCode[code]);

    private IEnumerable<Posting> PathsBelow(IReadOnlyList<Scalar> branches, string separator)
    {
        var starts = branches.Select(Levels).Where(levels => levels.Length > 0).ToList();
        return _postings.Where(posting =>
        {
            // An alias lies where the path that it stands for does.
            var levels = Levels(posting.Code < 0 ? posting.Value : _attribute.Values[posting.Code]);
            return starts.Exists(start => levels.Take(start.Length).SequenceEqual(start, Names.Comparer));
        });

        string[] Levels(Scalar path) =>
            [.. path.ToString().Split(separator).Select(Names.Tidy).Where(level => level.Length > 0)];
    }

    private IEnumerable<Posting> Inside(Circle circle)
    {
        var isInside = PlainPlace.Inside(circle);
        return _postings.Where((_, i) => isInside(Places[i]));
    }

    private IEnumerable<Posting> During(IEnumerable<Interval> spans) =>
        spans.SelectMany(span => Between(span.Min, span.Max));

    private IEnumerable<Posting> Holding(IEnumerable<Scalar> values) =>
        values.Select(value => _byValue.GetValueOrDefault(AsHeld(_attribute, value))).OfType<Posting>();

    private ArraySegment<Posting> Between(double? min, double? max)
    {
        var first = Array.BinarySearch(_numbers, min ?? double.NegativeInfinity);
        var last = Array.BinarySearch(_numbers, max ?? double.PositiveInfinity);
        var start = first >= 0 ? first : ~first;
        var end = last >= 0 ? last + 1 : ~last;
        return new ArraySegment<Posting>(_postings, start, Math.Max(0, end - start));
    }

    private RowSet Union(IEnumerable<Posting> postings, bool orMissing = false)
    {
        var rows = orMissing ? Union(_postings).Invert() : new RowSet(_rows);
        foreach (var posting in postings)
        {
            rows.Add(posting.Rows);
        }

        return rows;
    }

    /// <param name="Code">
    /// What the table calls the value; negative if the catalog has gained it since the build.
    /// </param>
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
