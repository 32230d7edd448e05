using RewriteService.Core.Answers;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Tests.Support;

/// <summary>
/// The rules of counting and distance in their plainest form, worked from a catalog's rows with none of Core's code.
/// </summary>
internal sealed class Oracle
{
    private readonly CatalogItem[] _items;
    private readonly PlainTerm[] _terms;
    private readonly bool _byProduct;

    public Oracle(RandomCatalog catalog, RewriteRequest request)
        : this(catalog.Definition, catalog.Items, catalog.Distances, request)
    {
    }

    public Oracle(TableDefinition definition, CatalogItem[] items, ValueDistance[] distances, RewriteRequest request)
    {
        var catalog = new PlainCatalog(definition, items, distances);
        _items = catalog.Items;
        _byProduct = catalog.Definition.CountBy == CountBy.Product;
        var excluded = request.Query
            .Where(pair => pair.Key == "id")
            .SelectMany(pair => pair.Value.Exclude!)
            .ToHashSet();
        Rows = [.. AllRows.Where(row => _items[row].Id is not { } id || !excluded.Contains(id))];
        var conditions = request.Query.Where(pair => pair.Key != "id");
        _terms = [.. conditions.SelectMany(pair => PlainTerm.Of(catalog, pair.Key, pair.Value))];
        var unlocked = _terms.Where(term => !term.IsLocked);
        var weight = unlocked.Sum(term => term.Weight);
        Distances = [.. AllRows.Select(row => unlocked.Sum(term => term.Weight * term.Distances[row] / weight))];
        Exact = [.. Rows.Where(row => _terms.All(term => term.IsExact[row]))];
        var allowed = Rows.Where(row => _terms.All(term => term.IsInBall(row, term.MaxDistance)));
        Allowed = [.. allowed.OrderBy(row => Distances[row])];
    }

    public IEnumerable<int> AllRows => Enumerable.Range(0, _items.Length);

    /// <summary>Those that are not excluded by their id.</summary>
    public int[] Rows { get; }

    public IReadOnlyList<PlainTerm> Terms => _terms;

    public double[] Distances { get; }

    /// <summary>The rows that the request matches as it is.</summary>
    public int[] Exact { get; }

    /// <summary>The rows that locks and bounds allow, nearest first.</summary>
    public int[] Allowed { get; }

    public int Count(IEnumerable<int> rows) => Items(Counted(rows));

    public int Items(IEnumerable<int> rows) => rows.Sum(row => _items[row].Count);

    /// <summary>The rows that count, nearest first: all of them, or the nearest variant of each product.</summary>
    public IEnumerable<int> Counted(IEnumerable<int> rows) =>
        rows.OrderBy(row => Distances[row])
            .DistinctBy(row => (_byProduct ? _items[row].Product : null) ?? $"row {row}");

    public int[] Matching(IEnumerable<RelaxedTerm> filter) =>
        [.. Rows.Where(row => filter.All(term => Admits(term, row)))];

    public bool Admits(RelaxedTerm term, int row)
    {
        var cell = _items[row].Values[term.Attribute.Index];
        return term.IsAny
            || (term.Values is { } values ? cell.Any(values.Contains)
            : term.Exclude is { } excluded ? !cell.Any(excluded.Contains)
            : cell.Any(value => !(value.Number < term.Min) && !(value.Number > term.Max)));
    }

    public double MeanDistance(int[] rows, int k) =>
        (Counted(rows).Sum(row => Distances[row] * _items[row].Count) + Math.Max(0, k - Count(rows)))
        / Math.Max(k, Count(rows));

    /// <summary>The summed distance of the nearest k items among some rows.</summary>
    public double TopDistance(IEnumerable<int> rows, int k) =>
        Counted(rows).SelectMany(row => Enumerable.Repeat(Distances[row], _items[row].Count)).Take(k).Sum();
}

internal sealed record PlainCatalog(TableDefinition Definition, CatalogItem[] Items, ValueDistance[] Distances);

internal sealed class PlainTerm
{
    private readonly AttributeDefinition _attribute;
    private readonly Condition _condition;
    private readonly ILookup<Scalar, (Scalar From, double Distance)> _pairsTo;
    private readonly IReadOnlyList<Scalar>[] _held;
    private readonly double _spread;

    private readonly int _sharedBy;

    private PlainTerm(PlainCatalog catalog, string name, Condition condition, int sharedBy = 1)
    {
        _sharedBy = sharedBy;
        var index = catalog.Definition.Attributes.ToList().FindIndex(attribute => attribute.Name == name);
        (_attribute, _condition) = (catalog.Definition.Attributes[index], condition);
        _pairsTo = catalog.Distances
            .Where(pair => pair.Attribute == name)
            .ToLookup(pair => pair.To, pair => (pair.From, pair.Distance));
        var cells = _held = [.. catalog.Items.Select(item => item.Values[index])];
        double[] numbers = [.. cells.SelectMany(cell => cell).Select(value => value.Number).DefaultIfEmpty()];
        _spread = numbers.Max() > numbers.Min() ? numbers.Max() - numbers.Min() : 1;
        bool Meets(IReadOnlyList<Scalar> cell) =>
            condition.Exclude is { } excluded ? !cell.Any(excluded.Contains) : cell.Any(IsRequested);
        IsExact = [.. cells.Select(cell => Meets(cell))];
        Distances = [.. cells.Select(cell => IsLocked ? 0 : cell.Select(Distance).Append(1).Min())];
    }

    public string Name => _attribute.Name;

    public bool IsLocked => _condition.Exclude is not null || (_condition.Locked ?? _attribute.Locked);

    public double Weight => (_condition.Weight ?? _attribute.Weight) / _sharedBy;

    public double MaxDistance => _condition.MaxDistance ?? 1;

    public bool[] IsExact { get; }

    public double[] Distances { get; }

    public static IEnumerable<PlainTerm> Of(PlainCatalog catalog, string name, Condition condition)
    {
        foreach (var value in condition.All ?? [])
        {
            yield return new(catalog, name, condition with { All = null, Values = [value] }, condition.All!.Count);
        }

        if (condition.Values is not null || (condition.Min ?? condition.Max) is not null)
        {
            yield return new(catalog, name, condition with { Exclude = null });
        }

        if (condition.Exclude is not null)
        {
            yield return new(catalog, name, Condition.NoneOf(condition.Exclude));
        }
    }

    public bool IsInBall(int row, double delta) => IsLocked ? IsExact[row] : Distances[row] <= delta + 1e-9;

    /// <summary>Whether a row passes the least filter that admits each of some rows by its nearest value.</summary>
    public bool IsInHull(int row, int[] members)
    {
        var added = members.Where(member => !IsExact[member]).Select(member => _held[member]).ToList();
        if (IsExact[row] || IsLocked || added.Exists(held => held.Count == 0))
        {
            return IsExact[row] || !IsLocked;
        }

        // Of several values that are equally near, any could be the one, so all of them come in.
        Scalar[] values =
            [.. added.SelectMany(held => held.Where(value => Distance(value) <= held.Min(Distance) + 1e-12))];
        var isRange = _attribute.EffectiveDistance == DistanceKind.Relative
            && _condition.Values?.Distinct().Count() is null or 1;
        if (!isRange)
        {
            return _held[row].Any(values.Contains);
        }

        var requested = _condition.Values ?? [(_condition.Min ?? _condition.Max)!.Value];
        double[] ends = [.. values.Concat(requested).Select(value => value.Number)];
        return _held[row].Any(value => value.Number >= ends.Min() && value.Number <= ends.Max());
    }

    private double Rank(Scalar value) =>
        _attribute.Order.Count > 0 ? _attribute.Order.ToList().IndexOf(value.ToString()) : value.Number;

    private bool IsRequested(Scalar value) => _condition.Values?.Distinct().ToArray() switch
    {
        { } values when _condition.IsList => values.Contains(value),
        [var only] when _attribute.Prefer == Preference.Lower => value.Number <= only.Number,
        [var only] when _attribute.Prefer == Preference.Higher => value.Number >= only.Number,
        { } values => values.Contains(value),
        _ => !(_condition.Min is { } min && Rank(value) < Rank(min))
            && !(_condition.Max is { } max && Rank(value) > Rank(max)),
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

        var members = _condition.Values
            ?? [_condition.Min is { } min && Rank(value) < Rank(min) ? min : _condition.Max!.Value];
        return members.Min(member =>
            _attribute.Order.Count > 0 ? Math.Abs(Rank(member) - Rank(value)) / (_attribute.Order.Count - 1)
            : _attribute.Prefer == (value.Number < member.Number ? Preference.Lower : Preference.Higher) ? 0
            : Math.Min(1, Math.Abs(member.Number - value.Number) / ScaleAt(member.Number)));
    }

    private double ScaleAt(double number) => _attribute.Scale ?? (number == 0 ? _spread : Math.Abs(number));
}
