using System.Text;
using RewriteService.Core.Building;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Evaluation.Recounting;
using RewriteService.Evaluation.Results;
using RewriteService.Evaluation.Workloads;
using RewriteService.TestSupport;

namespace RewriteService.Evaluation.Tests.Support;

/// <summary>A small catalog with the table built from it.</summary>
internal sealed class Shop
{
    public Shop(TableDefinition definition, IReadOnlyList<CatalogItem> items, params ValueDistance[] distances)
    {
        var builder = new TableBuilder(definition);
        foreach (var item in items)
        {
            builder.Add(item);
        }

        (Table, Items) = (builder.Build(_ => distances), items);
    }

    public Table Table { get; }

    public IReadOnlyList<CatalogItem> Items { get; init; }

    /// <summary>
    /// Thirteen televisions in five rows, few enough to work every figure out by hand. Sony is at 0.2 from Acme.
    /// </summary>
    public static Shop Televisions(string name = "tv", bool joint = true, string thirdBrand = "Zenith") => new(
        new TableDefinition
        {
            Name = name,
            Joint = joint,
            Attributes = [Categorical("brand"), Categorical("type"), Numeric("size")],
        },
        [
            Item(1, ["Acme"], ["LED"], [50]),
            Item(2, ["Acme"], ["LED"], [40]),
            Item(3, ["Sony"], ["LED"], [50]),
            Item(4, ["Sony"], ["OLED"], [60]),
            Item(3, [thirdBrand], ["LED"], [50]),
        ],
        new ValueDistance("brand", "Acme", "Sony", 0.2, DistanceSource.Listed));

    public static AttributeDefinition Categorical(string name) =>
        new() { Name = name, Type = AttributeType.Categorical };

    public static AttributeDefinition Numeric(string name) => new() { Name = name, Type = AttributeType.Numeric };

    public static CatalogItem Item(int count, params Scalar[][] values) => new(null, values, [], count);

    /// <param name="log">The lines of a log; null has queries generated.</param>
    public static EvaluationResults Evaluate(Shop[] shops, string? log, EvaluationOptions? options = null)
    {
        using var folder = new TemporaryFolder();
        options ??= new EvaluationOptions { Sample = 20 };
        options = options with { Log = log is null ? null : QueryLog.Open(folder.Write("log", log)) };
        var tables = new TableSet(shops.Select(shop => shop.Table));
        return new Evaluator(tables, table => shops.Single(shop => shop.Table == table).Items, options).Run();
    }

    public EvaluationResults Evaluate(string? log, EvaluationOptions? options = null) => Evaluate([this], log, options);

    public CatalogRows IndexRows() => new(Table, () => Items);

    public Query Resolve(string request)
    {
        Faults faults = new();
        return new TableSet([Table]).Resolve(RequestReader.Read(Encoding.UTF8.GetBytes(request), faults), faults);
    }
}
