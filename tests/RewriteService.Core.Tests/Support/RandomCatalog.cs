using RewriteService.Core.Building;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Tests.Support;

/// <summary>A seeded catalog with every kind of attribute, and queries with every kind of condition.</summary>
internal sealed class RandomCatalog
{
    private static readonly int[] Sizes = [1, 7, 40, 200, 200, 700, 700, 2500];
    private static readonly int[] Domains = [1, 2, 4, 9, 30, 126, 400];

    private readonly Random _random;
    private readonly bool _isLarge;
    private readonly Scalar[][] _domains;

    public RandomCatalog(
        int seed, int maxAttributes = 12, int maxRows = int.MaxValue, bool large = false, bool byProduct = false)
    {
        (_random, _isLarge) = (new Random(seed), large);
        var attributes = large ? 5 : _random.Next(1, maxAttributes + 1);
        Definition = new TableDefinition
        {
            Name = "t",
            Attributes = [.. Enumerable.Range(0, attributes).Select(Attribute)],
        };
        _domains = [.. Definition.Attributes.Select(Domain)];
        var isGrouped = !byProduct && Chance(0.3);
        if (!isGrouped && !large)
        {
            Definition = Definition with
            {
                IdColumn = "id",
                ProductColumn = byProduct || Chance(0.3) ? "product" : null,
                CountBy = byProduct ? CountBy.Product : CountBy.Item,
            };
        }

        Distances = [.. Definition.Attributes.SelectMany(Pairs)];
        double[] missing = [.. _domains.Select(_ => Pick(0, 0, 0.1, 0.6))];
        var rows = large ? 160_000 : Math.Min(maxRows, Pick(Sizes));
        Items = [.. Enumerable.Range(0, rows).Select(_ => Item(missing, isGrouped))];
        Items = Definition.IdColumn is null ? Items : Identified(Items);
        Table = Build(Definition, Items, Distances);
    }

    public TableDefinition Definition { get; }

    public CatalogItem[] Items { get; }

    public ValueDistance[] Distances { get; }

    public Table Table { get; }

    public static Table Build(
        TableDefinition definition, IEnumerable<CatalogItem> items, IEnumerable<ValueDistance> distances)
    {
        var builder = new TableBuilder(definition);
        foreach (var item in items)
        {
            builder.Add(item);
        }

        return builder.Build(_ => distances);
    }

    /// <param name="plain">Leaves out weights, locks, bounds and exclusions.</param>
    public RewriteRequest Request(bool plain = false)
    {
        int[] attributes = [.. Enumerable.Range(0, _domains.Length)];
        _random.Shuffle(attributes);
        var wanted = Chance(0.7) ? _random.Next(1, 5) : _random.Next(1, attributes.Length + 1);
        var count = Math.Min(attributes.Length, wanted);
        var query = attributes[..count]
            .Select(i => KeyValuePair.Create(Definition.Attributes[i].Name, plain ? Plain(i) : Rich(i)))
            .ToList();
        if (!plain && Table.ItemIndex?.Ids is not null && Chance(0.3))
        {
            var ids = _random.GetItems(Items, Math.Min(300, Items.Length / 3 + 1))
                .Select(item => new Scalar(item.Id ?? "none"));
            query.Add(new("id", Condition.NoneOf([.. ids])));
        }

        return new RewriteRequest
        {
            Query = query,
            Options = new RewriteOptions
            {
                Trigger = !plain && Chance(0.1) ? Trigger.Empty : Trigger.BelowK,
                K = Pick(1, 2, 3, 10, 10, 10, 25, 100, 1000),
                MaxSteps = Pick(1, 2, 5, 20, 100, 1000),
                Epsilon = Pick(0.05, 0.1, 0.1, 0.3, 1),
            },
        };
    }

    private AttributeDefinition Attribute(int index)
    {
        var attribute = new AttributeDefinition
        {
            Name = $"a{index}",
            Type = AttributeType.Numeric,
            MultiValued = Chance(0.2),
            Weight = Pick(1, 1, 1, 2, 0.5),
            Locked = Chance(0.05),
        };
        return _random.Next(10) switch
        {
            < 3 => attribute with { Type = AttributeType.Categorical, Distance = DistanceKind.Table },
            3 => attribute with { Type = AttributeType.Categorical, Order = ["XS", "S", "M", "L", "XL", "XXL"] },
            4 => attribute with { Distance = DistanceKind.Table },
            5 => attribute with { Prefer = Pick(Preference.Lower, Preference.Higher) },
            6 => attribute with { Scale = Pick(3.0, 50) },
            _ => attribute,
        };
    }

    /// <summary>The last value is never given to an item, so that queries can ask for what the catalog lacks.</summary>
    private Scalar[] Domain(AttributeDefinition attribute)
    {
        var (size, start, step) = ((_isLarge ? 400 : Pick(Domains)) + 1, Pick(-20, -1, 0, 1, 300), Pick(1, 0.25, 7));
        Scalar Value(int i) => attribute.Type == AttributeType.Numeric ? new Scalar(start + i * step) : $"v{i}";
        Scalar[] domain = attribute.Order.Count > 0
            ? [.. attribute.Order.Select(value => new Scalar(value))]
            : [.. Enumerable.Range(0, size).Select(Value)];
        _random.Shuffle(domain);
        return domain;
    }

    private IEnumerable<ValueDistance> Pairs(AttributeDefinition attribute, int index) =>
        from origin in attribute.Distance == DistanceKind.Table ? _domains[index] : []
        let count = Pick(0, 3, 3, 8, _domains[index].Length < 200 ? 120 : 8)
        from to in _random.GetItems(_domains[index], count).Distinct()
        where origin != to
        select new ValueDistance(attribute.Name, origin, to, _random.Next(21) / 20.0, DistanceSource.Listed);

    private CatalogItem Item(double[] missing, bool isGrouped)
    {
        // One hidden number leans on every attribute, which makes them correlated as real ones are.
        var hidden = _random.NextDouble();
        return new CatalogItem(null, [.. _domains.Select(Cell)], [], isGrouped ? Pick(1, 1, 2, 5, 40, 800_000) : 1);

        Scalar[] Cell(Scalar[] domain, int index)
        {
            var count = Chance(missing[index]) ? 0 : Definition.Attributes[index].MultiValued ? _random.Next(1, 4) : 1;
            return [.. Enumerable.Range(0, count).Select(_ => domain[(int)(Place() * (domain.Length - 1))])];
        }

        double Place() => Chance(0.5) ? hidden : Math.Pow(_random.NextDouble(), 2);
    }

    /// <summary>A few ids are repeated or missing, and a few items have no product.</summary>
    private CatalogItem[] Identified(CatalogItem[] items)
    {
        var variants = Pick(1, 3, 8, 100);
        return
        [
            .. items.Select((item, row) => item with
            {
                Id = Chance(0.03) ? null : $"i{(Chance(0.03) ? 0 : row)}",
                Product = Chance(0.05) ? null : $"p{row / variants}",
            }),
        ];
    }

    private Condition Rich(int attribute) => _random.Next(20) switch
    {
        < 2 => Condition.NoneOf(Values(attribute, _random.Next(1, 3))),
        2 => WithOptions(Plain(attribute)) with { Exclude = Values(attribute, 2) },
        3 => WithOptions(new Condition { All = Values(attribute, 2) }),
        _ => WithOptions(Plain(attribute)),
    };

    private Condition WithOptions(Condition condition) => condition with
    {
        Weight = Chance(0.2) ? Pick(0.001, 0.1, 1, 3, 1000) : null,
        Locked = Chance(0.15) ? Chance(0.7) : null,
        MaxDistance = Chance(0.15) ? Pick(0, 0.25, 0.5, 1) : null,
    };

    private Condition Plain(int attribute)
    {
        var (definition, form) = (Definition.Attributes[attribute], _random.Next(10));
        var values = Values(attribute, form < 6 ? 1 : _random.Next(2, 5));
        if (form < 8 || (definition.Type == AttributeType.Categorical && definition.Order.Count == 0))
        {
            return values.Length == 1 && Chance(0.8) ? Condition.Is(values[0]) : Condition.AnyOf(values);
        }

        values = [.. values[..2].OrderBy(value => value.Number + definition.Order.ToList().IndexOf(value.ToString()))];
        var open = _random.Next(4);
        return Condition.Between(open == 0 ? null : (Scalar?)values[0], open == 1 ? null : (Scalar?)values[1]);
    }

    private Scalar[] Values(int attribute, int count) =>
    [
        .. _random.GetItems(_domains[attribute], count)
            .Select(value => value.Kind == ScalarKind.Number && Chance(0.25)
                ? Pick(0, value.Number + 0.1, value.Number * 3, -5)
                : value),
    ];

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private bool Chance(double probability) => _random.NextDouble() < probability;
}
