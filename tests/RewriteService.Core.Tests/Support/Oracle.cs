using RewriteService.Core.Answers;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Core.Tests.Support;

/// <summary>The rules of counting and distance in their plainest form, worked from a catalog's rows with none of Core's code.</summary>
internal sealed class Oracle
{
    private readonly CatalogItem[] _items;
    private readonly PlainTerm[] _terms;

    public Oracle(RandomCatalog catalog, RewriteRequest request)
    {
        _items = catalog.Items;
        _terms = [.. request.Query.Select(condition => new PlainTerm(catalog, condition.Key, condition.Value))];
        var weight = _terms.Where(term => !term.IsLocked).Sum(term => term.Weight);
        Distances = [.. Rows.Select(row => _terms.Where(term => !term.IsLocked).Sum(term => term.Weight * term.Distances[row] / weight))];
        Exact = [.. Rows.Where(row => _terms.All(term => term.IsExact[row]))];
        Allowed = [.. Rows.Where(row => _terms.All(term => term.IsInBall(row, term.MaxDistance))).OrderBy(row => Distances[row])];
    }

    public IEnumerable<int> Rows => Enumerable.Range(0, _items.Length);

    public IReadOnlyList<PlainTerm> Terms => _terms;

    public double[] Distances { get; }

    /// <summary>The rows that the request matches as it is.</summary>
    public int[] Exact { get; }

    /// <summary>The rows that locks and bounds allow, nearest first.</summary>
    public int[] Allowed { get; }

    public int Count(IEnumerable<int> rows) => rows.Sum(row => _items[row].Count);

    public int[] Matching(IEnumerable<RelaxedTerm> filter) => [.. Rows.Where(row => filter.All(term => Admits(term, row)))];

    public bool Admits(RelaxedTerm term, int row)
    {
        var cell = _items[row].Values[term.Attribute.Index];
        return term.IsAny
            || (term.Values is { } values ? cell.Any(values.Contains)
            : term.Exclude is { } excluded ? !cell.Any(excluded.Contains)
            : cell.Any(value => !(value.Number < term.Min) && !(value.Number > term.Max)));
    }

    public double MeanDistance(int[] rows, int k) =>
        (rows.Sum(row => Distances[row] * _items[row].Count) + Math.Max(0, k - Count(rows))) / Math.Max(k, Count(rows));

    /// <summary>The summed distance of the nearest k items among some rows.</summary>
    public double TopDistance(IEnumerable<int> rows, int k) =>
        rows.OrderBy(row => Distances[row]).SelectMany(row => Enumerable.Repeat(Distances[row], _items[row].Count)).Take(k).Sum();
}

internal sealed class PlainTerm
{
    private readonly AttributeDefinition _attribute;
    private readonly Condition _condition;
    private readonly ILookup<Scalar, (Scalar From, double Distance)> _pairsTo;
    private readonly double _spread;

    public PlainTerm(RandomCatalog catalog, string name, Condition condition)
    {
        var index = catalog.Definition.Attributes.ToList().FindIndex(attribute => attribute.Name == name);
        (_attribute, _condition) = (catalog.Definition.Attributes[index], condition);
        _pairsTo = catalog.Distances.Where(pair => pair.Attribute == name).ToLookup(pair => pair.To, pair => (pair.From, pair.Distance));
        IReadOnlyList<Scalar>[] cells = [.. catalog.Items.Select(item => item.Values[index])];
        double[] numbers = [.. cells.SelectMany(cell => cell).Select(value => value.Number).DefaultIfEmpty()];
        _spread = numbers.Max() > numbers.Min() ? numbers.Max() - numbers.Min() : 1;
        IsExact = [.. cells.Select(cell => condition.Exclude is { } excluded ? !cell.Any(excluded.Contains) : cell.Any(IsRequested))];
        Distances = [.. cells.Select(cell => IsLocked ? 0 : cell.Select(Distance).Append(1).Min())];
    }

    public bool IsLocked => _condition.Exclude is not null || (_condition.Locked ?? _attribute.Locked);

    public double Weight => _condition.Weight ?? _attribute.Weight;

    public double MaxDistance => _condition.MaxDistance ?? 1;

    public bool[] IsExact { get; }

    public double[] Distances { get; }

    public bool IsInBall(int row, double delta) => IsLocked ? IsExact[row] : Distances[row] <= delta + 1e-9;

    private double Rank(Scalar value) => _attribute.Order.Count > 0 ? _attribute.Order.ToList().IndexOf(value.ToString()) : value.Number;

    private bool IsRequested(Scalar value) => _condition.Values?.Distinct().ToArray() switch
    {
        [var only] when _attribute.Prefer == Preference.Lower => value.Number <= only.Number,
        [var only] when _attribute.Prefer == Preference.Higher => value.Number >= only.Number,
        { } values => values.Contains(value),
        _ => !(_condition.Min is { } min && Rank(value) < Rank(min)) && !(_condition.Max is { } max && Rank(value) > Rank(max)),
    };

    private double Distance(Scalar value)
    {
        if (IsRequested(value))
        {
            return 0;
        }

        if (_attribute.Distance == DistanceKind.Table)
        {
            return _pairsTo[value].Where(pair => IsRequested(pair.From)).Select(pair => pair.Distance).Append(1).Min();
        }

        var members = _condition.Values ?? [_condition.Min is { } min && Rank(value) < Rank(min) ? min : _condition.Max!.Value];
        return members.Min(member =>
            _attribute.Order.Count > 0 ? Math.Abs(Rank(member) - Rank(value)) / (_attribute.Order.Count - 1)
            : _attribute.Prefer == (value.Number < member.Number ? Preference.Lower : Preference.Higher) ? 0
            : Math.Min(1,
                Math.Abs(member.Number - value.Number) / (_attribute.Scale ?? (member.Number == 0 ? _spread : Math.Abs(member.Number)))));
    }
}
