using System.Text;
using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Building;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Engines.Dialects;

namespace RewriteService.Engines.Tests.Support;

/// <summary>Tables of one attribute, named x, for the cases that are best spelled out.</summary>
internal static class Tiny
{
    public static AttributeDefinition Text { get; } = new() { Name = "x", Type = AttributeType.Categorical };

    public static AttributeDefinition Number { get; } = new() { Name = "x", Type = AttributeType.Numeric };

    public static CatalogItem[] Items(params Scalar[] values) => [.. values.Select((value, id) => new CatalogItem($"{id}", [[value]], []))];

    public static Table Table(AttributeDefinition attribute, IEnumerable<CatalogItem> items)
    {
        var builder = new TableBuilder(new TableDefinition { Name = "tiny", Attributes = [attribute] });
        items.ToList().ForEach(builder.Add);
        return builder.Build();
    }

    public static Table With(this AttributeDefinition attribute, params Scalar[] values) => Table(attribute, Items(values));

    /// <param name="condition">As JSON.</param>
    public static Answer Ask(this Table table, string condition, int k = 1, string keywords = "")
    {
        Faults faults = new();
        var json = $$"""{ "query": { "x": {{condition}} }, "k": {{k}}, "keywords": "{{keywords}}" }""";
        return Rewriter.Rewrite(new TableSet([table]).Resolve(RequestReader.Read(Encoding.UTF8.GetBytes(json), faults), faults));
    }

    public static Translation In(this Answer answer, string dialect) => Dialect.Find(dialect, new Faults())!.Translate(answer);
}
