using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Evaluation.Tests.Support;

/// <summary>
/// Random catalogs with every kind of attribute and value, and requests with every form of condition.
/// </summary>
internal static class MessyShop
{
    private static readonly Scalar[] Sizes = ["S", "M", "L", "XL"];

    private static readonly (AttributeDefinition Definition, Scalar[] Values)[] Attributes =
    [
        (Shop.Categorical("brand") with
        {
            Aliases = new Dictionary<string, IReadOnlyList<string>> { ["Acme"] = ["Acme Inc"] },
        },
            ["Acme", "ACME", " Acme Inc ", "Bolt", "Cove", "Dune"]),
        (Shop.Categorical("tags") with { MultiValued = true }, ["red", "Red", "blue", "green", "grey"]),
        (Shop.Categorical("size") with { Order = [.. Sizes.Select(size => size.ToString())] }, Sizes),
        (Shop.Categorical("stocked") with { FieldType = FieldType.Boolean, Locked = true }, ["yes", "no", "TRUE", "0"]),
        (Shop.Categorical("smart"), ["yes", "no", "Y"]),
        (Shop.Numeric("price") with { Prefer = Preference.Lower, Weight = 2 }, [0, 10, 12.5, 20, 35, 80, 200]),
        (Shop.Numeric("widths") with { MultiValued = true }, [-5, 0, 30, 32, 40, 55]),
        (Shop.Numeric("ports") with { Distance = DistanceKind.Table }, [1, 2, 3, 4]),
    ];

    public static Shop Create(Random random) => new(
        new TableDefinition { Name = "messy", Attributes = [.. Attributes.Select(attribute => attribute.Definition)] },
        [.. Enumerable.Range(0, random.Next(20, 200)).Select(_ => Item(random))],
        new("brand", "Acme", "Bolt", 0.2, DistanceSource.Listed),
        new("brand", "absent", "Cove", 0.3, DistanceSource.Listed),
        new("tags", "red", "grey", 0.4, DistanceSource.Listed),
        new("ports", 2, 3, 0.1, DistanceSource.Listed));

    public static RewriteRequest Request(Random random) => new()
    {
        Query =
        [
            .. Attributes.OrderBy(_ => random.Next()).Take(random.Next(1, 5)).Select(attribute => KeyValuePair.Create(
                attribute.Definition.Name, Modified(Wish(attribute.Definition, attribute.Values, random), random))),
        ],
        Options = new RewriteOptions { K = random.Next(1, 40) },
    };

    private static CatalogItem Item(Random random) =>
        Shop.Item(random.Next(1, 4), [.. Attributes.Select(known => Draw(known, random))]);

    private static Scalar[] Draw((AttributeDefinition Definition, Scalar[] Values) attribute, Random random) =>
        random.Next(10) == 0
            ? []
            : random.GetItems(attribute.Values, attribute.Definition.MultiValued ? random.Next(1, 4) : 1);

    private static Condition Wish(AttributeDefinition attribute, Scalar[] values, Random random)
    {
        var isNumeric = attribute.Type == AttributeType.Numeric;
        var (low, high) = (random.Next(values.Length / 2), random.Next(values.Length / 2, values.Length));
        return random.Next(8) switch
        {
            0 => Condition.NoneOf(values[low]),
            1 => Condition.AnyOf(values[low], values[high]),
            2 => Condition.Is(isNumeric ? 33 : "absent"),
            3 when isNumeric || attribute.Order.Count > 0 => Condition.Between(values[low], values[high]),
            4 when isNumeric => random.Next(2) == 0 ? new() { Min = values[high] } : new() { Max = values[low] },
            6 when attribute.MultiValued => new() { All = [values[low], values[high]] },
            7 when random.Next(2) == 0 => Condition.Is(values[high]) with { Exclude = [values[low]] },
            5 => Condition.AnyOf(values[high]) with { IsList = true },
            _ => Condition.Is(values[random.Next(values.Length)]),
        };
    }

    private static Condition Modified(Condition condition, Random random) => random.Next(8) switch
    {
        _ when condition.Exclude is not null => condition,
        0 => condition with { Locked = true },
        1 => condition with { Weight = 3 },
        2 => condition with { MaxDistance = 0.35 },
        3 => condition with { MaxDistance = 0 },
        _ => condition,
    };
}
