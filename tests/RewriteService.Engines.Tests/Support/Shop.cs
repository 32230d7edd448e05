using RewriteService.Core;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Answers;
using RewriteService.Core.Building;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Tests.Support;

/// <summary>
/// A generated catalog with awkward values, its table, its queries, and a plain account of what each should find.
/// </summary>
internal sealed class Shop
{
    private const int ItemCount = 90;
    private const int QueryCount = 40;
    private const string IdColumn = "id";

    private readonly int _seed;
    private readonly Random _random;
    private readonly Value[][][] _items;
    private readonly Dictionary<(string Attribute, Scalar From, Scalar To), double> _distances = [];

    /// <param name="allows">Which texts may be values.</param>
    public Shop(int seed, bool awkwardNames = true, Func<string, bool>? allows = null)
    {
        _seed = seed;
        _random = new Random(seed);
        Columns = Column.Generate(_random, awkwardNames, allows ?? (_ => true));
        _items = [.. Enumerable.Range(0, ItemCount).Select(_ => Array.ConvertAll(Columns, Draw))];
        Documents = [.. _items.Select(DocumentOf)];
        Table = Build();
    }

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 8)];

    public Column[] Columns { get; }

    public Document[] Documents { get; }

    public Table Table { get; }

    public IEnumerable<CatalogItem> Items =>
        _items.Select((item, id) => new CatalogItem($"{id}", [.. Columns.Zip(item, AsInTheCatalog)], []));

    public IEnumerable<Answer> Answers()
    {
        var tables = new TableSet([Table]);
        for (var i = 0; i < QueryCount; i++)
        {
            // Some engines can rank only by a single number, so a share of the queries ask for just that.
            var columns = i % 4 == 0
                ? [_random.Pick(Columns[2..4])]
                : Columns.OrderBy(_ => _random.Next()).Take(_random.Next(1, 5));
            var query = columns.ToDictionary(column => column.Definition.Name, ConditionOn);
            var k = _random.Pick([1, 5, 20, 60]);
            var options = new RewriteOptions { K = k, Algorithm = _random.Pick(Algorithm.All) };
            if (options.Algorithm.NeedsJointHistogram && i % 4 != 0)
            {
                Narrow(query, new Random(_seed * QueryCount + i));
            }

            yield return Rewriter.Rewrite(tables.Resolve(new RewriteRequest { Query = [.. query], Options = options }));
        }
    }

    /// <summary>Asserts that these are exactly the answer's items, in any order.</summary>
    public void CheckItems(Answer answer, IEnumerable<int> found, object? query)
    {
        var excluded = answer.Query.ExcludedIds?.Requested.Exclude!.Select(id => (int)id.Number) ?? [];
        var allowed = Enumerable.Range(0, ItemCount).Except(excluded);
        int[] expected = [.. allowed.Where(id => answer.Terms.All(term => Passes(term, id)))];
        Assert.Equal(answer.Count, expected.Length);
        Assert.True(
            expected.SequenceEqual(found.Order()),
            $"Seed {_seed}: expected {expected.Length} items for {answer.Text} from {query}");
    }

    /// <summary>Asserts that these are exactly the answer's items, nearest first.</summary>
    /// <param name="ranks">The terms that the engine can rank by, if not all.</param>
    public void CheckRanking(
        Answer answer, IEnumerable<int> found, object? query, double tolerance = 1e-9, Func<Term, bool>? ranks = null)
    {
        int[] ids = [.. found];
        CheckItems(answer, ids, query);
        var distances = Array.ConvertAll(ids, id => Distance(answer, id, ranks));
        Assert.True(
            distances.Zip(distances.Skip(1)).All(pair => pair.First <= pair.Second + tolerance),
            $"Seed {_seed}: {answer.Text} came in the order {string.Join(' ', distances)} from {query}");
    }

    public double Distance(Answer answer, int id, Func<Term, bool>? counts = null) => answer.Query.Terms
        .Where(term => !term.IsLocked && counts?.Invoke(term) != false)
        .Sum(term => term.Share * Nearest(term, _items[id][term.Attribute.Index]));

    private static bool Same(Scalar left, Scalar right) => Names.Same(left.ToString(), right.ToString());

    private static bool Within(double number, double? min, double? max) => !(number < min) && !(number > max);

    private static Scalar[] AsInTheCatalog(Column column, Value[] values) =>
        Array.ConvertAll(values, value => column.IsNumeric ? value.Meaning : value.Spelling);

    private Document DocumentOf(Value[][] item, int id)
    {
        var fields = Columns.Zip(item).ToDictionary(
            pair => pair.First.Field,
            pair => Array.ConvertAll(pair.Second, value => value.Held));
        fields[IdColumn] = [$"{id}"];
        return new Document(id, fields);
    }

    /// <summary>Excludes some ids, a few of which no item has, and may put two conditions on one attribute.</summary>
    private void Narrow(Dictionary<string, Condition> query, Random random)
    {
        var ids = Enumerable.Range(0, 20).Select(_ => new Scalar(random.Next(ItemCount + 10)));
        query[IdColumn] = Condition.NoneOf([.. ids]);
        if (random.Next(2) == 0)
        {
            var column = random.Pick(Columns);
            Scalar[] values = [.. random.GetItems(column.Values, 2).Select(value => value.Meaning)];
            query[column.Definition.Name] = column.Definition.MultiValued
                ? new Condition { All = values }
                : Condition.Is(values[0]) with { Exclude = values[1..] };
        }
    }

    private bool Passes(RelaxedTerm term, int id)
    {
        var listed = term.Values ?? term.Exclude;
        var hasOne = _items[id][term.Attribute.Index].Any(value =>
            listed?.Any(one => Same(one, value.Meaning)) ?? Within(value.Meaning.Number, term.Min, term.Max));
        return term.IsAny || hasOne == (term.Exclude is null);
    }

    private double Nearest(Term term, Value[] held) =>
        held.Select(value => Distance(term, value.Meaning)).Append(1).Min();

    private double Distance(Term term, Scalar value)
    {
        var (definition, asked) = (term.Attribute.Definition, term.Requested);
        if (definition.EffectiveDistance != DistanceKind.Relative)
        {
            return Columns[term.Attribute.Index].Values.Select(known => known.Meaning)
                .Where(known => asked.Values?.Any(one => Same(one, known))
                    ?? Within(known.Number, asked.Min?.Number, asked.Max?.Number))
                .Select(from => from == value ? 0 : _distances.GetValueOrDefault((definition.Name, from, value), 1))
                .Append(1).Min();
        }

        var spread = term.Attribute.Values.Numbers[^1] - term.Attribute.Values.Numbers[0];
        var ranges = asked.Values?.Select(one => ((double?)one.Number, (double?)one.Number))
            ?? [(asked.Min?.Number, asked.Max?.Number)];
        return ranges.Min(range =>
            value.Number < range.Item1 && definition.Prefer != Preference.Lower ? Gap(range.Item1.Value)
            : value.Number > range.Item2 && definition.Prefer != Preference.Higher ? Gap(range.Item2.Value)
            : 0);

        double Gap(double end) =>
            Math.Abs(value.Number - end) / (definition.Scale ?? (end == 0 ? spread : Math.Abs(end)));
    }

    private Value[] Draw(Column column) =>
        _random.Next(8) == 0
            ? []
            : _random.GetItems(column.Values, column.Definition.MultiValued ? _random.Next(1, 4) : 1);

    private Condition ConditionOn(Column column)
    {
        Scalar[] values = [.. Enumerable.Range(0, 3).Select(
            _ => _random.Next(6) > 0 ? _random.Pick(column.Values).Meaning
            : column.IsNumeric ? _random.Pick([0, 6.5, 47, 5000, -100])
            : new Scalar("absent"))];
        var (low, high) = (values.Min(value => value.Number), values.Max(value => value.Number));
        var condition = _random.Next(column.IsNumeric ? 7 : 4) switch
        {
            0 => Condition.NoneOf(values[..2]),
            1 => Condition.AnyOf(values),
            2 or 3 => Condition.Is(values[0]),
            4 => Condition.Between(low, high),
            5 => Condition.Between(high, null),
            _ => Condition.Between(null, low),
        };
        return condition with { Locked = _random.Next(8) == 0 ? true : null, Weight = _random.Next(8) == 0 ? 5 : null };
    }

    private Table Build()
    {
        var builder = new TableBuilder(new TableDefinition
        {
            Name = $"shop {_seed}",
            Attributes = [.. Columns.Select(column => column.Definition)],
            IdColumn = IdColumn,
        });
        foreach (var (id, item) in _items.Index())
        {
            foreach (var (index, value) in item.SelectMany((held, index) => held.Select(value => (index, value))))
            {
                if (Columns[index].IsNumeric)
                {
                    builder.Add(index, value.Meaning.Number, value.Spelling);
                }
                else
                {
                    builder.Add(index, value.Spelling);
                }
            }

            builder.SetId($"{id}");
            builder.EndItem();
        }

        foreach (var column in Columns.Where(column => column.Definition.Distance == DistanceKind.Table))
        {
            Scalar[] values = [.. column.Values.Select(value => value.Meaning).Distinct()];
            foreach (var (from, to) in values.SelectMany(_ => values, (from, to) => (from, to))
                .Where(pair => pair.from != pair.to && _random.Next(3) > 0))
            {
                _distances[(column.Definition.Name, from, to)] = _random.Next(1, 10) / 10.0;
            }
        }

        return builder.Build(_ => _distances.Select(pair =>
            new ValueDistance(pair.Key.Attribute, pair.Key.From, pair.Key.To, pair.Value, DistanceSource.Listed)));
    }
}
