using RewriteService.Core;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Answers;
using RewriteService.Core.Building;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Tests.Support;

/// <summary>A generated catalog with thousands of values, and queries as large as a request may be.</summary>
internal sealed class Warehouse
{
    private const int ItemCount = 2500;
    private const int QueryCount = 14;
    private const int Spread = 4000;

    private static readonly AttributeDefinition[] Dense =
    [
        Tiny.Number with { Name = "size" },
        Tiny.Number with { Name = "price", Prefer = Preference.Lower },
        Tiny.Number with { Name = "width", Unit = "in", FieldUnit = "cm" },
        Tiny.Number with { Name = "lengths", MultiValued = true },
        Tiny.Number with { Name = "memory", FieldType = FieldType.Text },
        Tiny.Text with { Name = "model" },
    ];

    private static readonly AttributeDefinition[] Attributes =
    [
        .. Dense,
        .. Enumerable.Range(0, Limits.MaxAttributes - Dense.Length).Select(i => Tiny.Number with { Name = $"n{i}" }),
    ];

    private readonly Random _random;
    private readonly TableSet _tables;

    public Warehouse(int seed)
    {
        _random = new Random(seed);
        var builder = new TableBuilder(new TableDefinition
        {
            Name = "warehouse",
            Attributes = Attributes,
            Words = [.. Enumerable.Range(0, 6).Select(i => new WordColumn($"text{i}", IsProse: i > 0))],
            Ignored = [.. Enumerable.Range(0, 400).Select(i => new IgnoredColumn($"note{i}", "free text"))],
        });
        var items = Enumerable.Range(0, ItemCount).Select(_ => Array.ConvertAll(Attributes, Draw)).ToList();
        var ofTitles = new Random(seed);
        var titles = items.ConvertAll(_ => Words(ofTitles, 9));
        foreach (var (item, title) in items.Zip(titles))
        {
            builder.Add(new CatalogItem(null, item, [new("text0", title)]));
        }

        _tables = new TableSet([builder.Build()]);
        Documents = [.. items.Select((item, id) => DocumentOf(item, id).With("text0", titles[id]))];
    }

    public TableDefinition Definition => _tables.Tables[0].Definition;

    public Document[] Documents { get; }

    public IEnumerable<Answer> Answers()
    {
        for (var i = 0; i < QueryCount; i++)
        {
            var asked = i == 0 ? Attributes : Dense.OrderBy(_ => _random.Next()).Take(_random.Next(1, 4));
            var words = Enumerable.Range(0, _random.Next(20))
                .Select(n => _random.Pick([$"w{n}", $"a-b-{n}", $"電視{n}"]));
            yield return Rewriter.Rewrite(_tables.Resolve(new RewriteRequest
            {
                Query = [.. asked.Select(attribute => KeyValuePair.Create(attribute.Name, ConditionOn(attribute)))],
                Keywords = [.. words],
                Options = new RewriteOptions { K = _random.Pick([1, 300, 1500, 2400]), Algorithm = Algorithm.Nearest },
            }));
        }
    }

    /// <summary>Up to as many words as a request may have, one of which is in every model's name.</summary>
    public IEnumerable<Answer> AnswersWithWords() =>
        from length in new[] { 2, 11, 30, Limits.MaxWords - 3 }
        from k in new[] { 1, 2000 }
        select Rewriter.Rewrite(_tables.Resolve(new RewriteRequest
        {
            Query = [KeyValuePair.Create("size", Condition.Is(Spread))],
            Words = $"{Words(_random, length)} {_random.Pick(["", "m"])} without {Words(_random, 1)}",
            Options = new RewriteOptions { K = k, Algorithm = Algorithm.Nearest },
        }));

    private static string Words(Random random, int count) =>
        string.Join(
            ' ',
            Enumerable.Range(0, count).Select(_ => $"q{(char)('a' + random.Next(26))}{(char)('b' + random.Next(3))}"));

    private static Document DocumentOf(Scalar[][] item, int id) => new(id, Attributes.Zip(item).ToDictionary(
        pair => pair.First.Name,
        pair => Array.ConvertAll(pair.Second, value => Held(pair.First, value))));

    private static Scalar Held(AttributeDefinition attribute, Scalar value) => attribute switch
    {
        { FieldUnit: "cm" } => new Scalar(value.Number * 2.54),
        { FieldType: FieldType.Text } => new Scalar(value.ToString()),
        _ => value,
    };

    private Scalar[] Draw(AttributeDefinition attribute) =>
        [.. Enumerable.Range(0, attribute.MultiValued ? 2 : 1).Select(_ => AnyValue(attribute))];

    private Scalar AnyValue(AttributeDefinition attribute) => attribute.Type == AttributeType.Numeric
        ? new Scalar(Spread + _random.Next(Spread))
        : new Scalar($"m{_random.Next(Spread)}");

    private Condition ConditionOn(AttributeDefinition attribute)
    {
        var length = _random.Pick([1, 1, 2, 20, 37, 600, Limits.MaxValuesPerCondition]);
        Scalar[] values = [.. Enumerable.Range(0, length).Select(_ => AnyValue(attribute))];
        return _random.Next(6) == 0 ? Condition.NoneOf(values) : Condition.AnyOf(values);
    }
}
