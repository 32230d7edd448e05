using System.Text;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Tests.Support;

/// <summary>Small tables written out in full, and one-line rewrites on them.</summary>
internal static class Examples
{
    /// <summary>The paper's ten televisions and their distances.</summary>
    public static Table Televisions(bool joint = true) => Build(
        new TableDefinition
        {
            Name = "tv",
            Joint = joint,
            Attributes = [Category("brand"), Category("model"), Category("type"),
                Number("diagonal") with { Distance = DistanceKind.Table, Unit = "in" }],
        },
        [
            "Samsung,UN46B6000,LED,46", "Samsung,UN55B7000,LED,55", "Samsung,UN32B6000,LED,32",
            "Samsung,LN55B630,LCD,55", "Samsung,PN46A550,Plasma,46",
            "Sony,KDL-52XBR9,LCD,52", "Sony,KDL-46EX700,LCD,46", "Sony,KD-50FS170,CRT,50",
            "Sharp,LC-52D85UN,LED,52", "Sharp,LC-52LE700UN,LCD,52",
        ],
        Pair("brand", "Samsung", "Sony", 0.2),
        Pair("brand", "Samsung", "Sharp", 0.3),
        Pair("type", "LED", "LCD", 0.1),
        Pair("type", "LED", "Plasma", 0.5),
        Pair("type", "LED", "CRT", 1),
        Pair("diagonal", 50, 32, 0.8),
        Pair("diagonal", 50, 46, 0.3),
        Pair("diagonal", 50, 52, 0.1),
        Pair("diagonal", 50, 55, 0.4));

    /// <summary>A table with every optional section: ids, products and words.</summary>
    public static Table Shoes()
    {
        var definition = new TableDefinition
        {
            Name = "shoes",
            IdColumn = "sku",
            ProductColumn = "handle",
            VariantsPath = "variants",
            IsNested = true,
            CountBy = CountBy.Product,
            Language = "en",
            Reading = "{}",
            Words = [new("title", "name"), new("body", IsProse: true)],
            Attributes = [Category("color"), Number("size")],
        };
        (string Title, string Body)[] products =
        [
            ("Alder's running shoes", "Latex-free, with 1,000 stitches and a 2.5 mm sole"),
            ("Birch café boots without laces", "Boots, boots and more BOOTS"),
            ("Cedar X200 insoles for boots", "軽い中敷き"),
        ];
        var items =
            from product in products
            from size in new[] { 40, 41 }
            select Item(definition, $"Deep Blue,{size}") with
            {
                Id = $"{product.Title[0]}-{size}",
                Product = product.Title[..5],
                OtherFields = [new("title", product.Title), new("body", product.Body)],
            };
        return RandomCatalog.Build(definition, items, []);
    }

    public static AttributeDefinition Category(string name) =>
        new() { Name = name, Type = AttributeType.Categorical, Distance = DistanceKind.Table };

    public static AttributeDefinition Number(string name) => new() { Name = name, Type = AttributeType.Numeric };

    public static ValueDistance Pair(string attribute, Scalar from, Scalar to, double distance) =>
        new(attribute, from, to, distance, DistanceSource.Listed);

    /// <param name="rows">Cells apart by commas, and a cell's values by bars.</param>
    public static Table Build(AttributeDefinition[] attributes, params string[] rows) =>
        Build(new TableDefinition { Name = "t", Attributes = attributes }, rows);

    public static Table Build(TableDefinition definition, string[] rows, params ValueDistance[] distances) =>
        RandomCatalog.Build(definition, rows.Select(row => Item(definition, row)), distances);

    public static CatalogItem Item(TableDefinition definition, string row)
    {
        return new CatalogItem(null, [.. row.Split(',').Select(Cell)], []);

        Scalar[] Cell(string cell, int attribute) =>
        [
            .. cell.Split('|', StringSplitOptions.RemoveEmptyEntries).Select(text =>
                definition.Attributes[attribute].Type == AttributeType.Numeric
                && Quantity.TryParse(text, null, out var number)
                    ? new Scalar(number.Amount)
                    : text),
        ];
    }

    /// <param name="query">
    /// The inside of the query object, with single quotes for double ones; so is <paramref name="options"/>.
    /// </param>
    public static Answer Rewrite(this Table table, string query, string options = "'k': 1")
    {
        Faults faults = new();
        var json = $"{{'query': {{{query}}}, {options}}}".Replace('\'', '"');
        var request = RequestReader.Read(Encoding.UTF8.GetBytes(json), faults);
        return Rewriter.Rewrite(new TableSet([table]).Resolve(request, faults));
    }

    public static Answer Rewrite(
        this Table table, RewriteRequest request, Func<RewriteOptions, RewriteOptions> options) =>
        Rewriter.Rewrite(new TableSet([table]).Resolve(request with { Options = options(request.Options) }));
}
