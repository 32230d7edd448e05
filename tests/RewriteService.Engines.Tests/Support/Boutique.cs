using System.Text;
using Npgsql;
using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Building;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Tests.Support;

/// <summary>A generated catalog with titles, descriptions and variants, and queries with words.</summary>
internal sealed class Boutique
{
    private const int ProductCount = 60;
    private const int QueryCount = 40;

    private static readonly string[] Brands = ["Oda", "Pell & Co", "North Wool", "Café Noir"];
    private static readonly string[] Colours = ["Red", "Navy Blue", "Green"];

    private static readonly string[] Vocabulary =
    [
        "shirt", "Shirts", "wool", "linen", "cafe", "CAFÉ", "running", "runs", "men's", "XR500", "500", "2.5", "blue",
        "zip", "zip-free", "hood", "can", "cans", "off", "Größe", "1,000", "シャツ", "Куртка",
    ];

    private readonly Random _random;

    public Boutique(int seed)
    {
        _random = new Random(seed);
        Items = [.. Enumerable.Range(0, ProductCount).SelectMany(Variants)];
        Table = Build(Definition, Items);
    }

    public static TheoryData<int> Seeds => [1, 2, 3];

    public static TableDefinition Definition { get; } = new()
    {
        Name = "boutique",
        IdColumn = "id",
        ProductColumn = "style",
        Words = [new("title"), new("about", IsProse: true)],
        Attributes =
        [
            Tiny.Text with { Name = "brand" },
            Tiny.Text with { Name = "colour" },
            Tiny.Number with { Name = "price" },
        ],
    };

    public CatalogItem[] Items { get; }

    public Table Table { get; }

    public static Table Build(TableDefinition definition, IEnumerable<CatalogItem> items)
    {
        var builder = new TableBuilder(definition);
        items.ToList().ForEach(builder.Add);
        return builder.Build();
    }

    /// <param name="titles">With a bar between them.</param>
    public static CatalogItem[] Titled(string titles) =>
        [.. titles.Split('|').Select(
            (title, id) => new CatalogItem($"{id}", [["Oda"], [], [1]], [new("title", title)]))];

    /// <summary>The items as an index holds them, with dates and places as the table's own numbers.</summary>
    public static Document[] Documents(CatalogItem[] items, TableDefinition? table = null)
    {
        table ??= Definition;
        return [.. items.Select((item, id) => new Document(id, Fields(item).ToDictionary()))];

        IEnumerable<(string, Scalar[])> Fields(CatalogItem item) =>
        [
            .. table.Attributes.Zip(item.Values, (attribute, values) => (attribute.Name, values.ToArray())),
            .. table.Words.Select(column => (column.Column, new Scalar[] { item.TextOf(column) ?? "" })),
        ];
    }

    /// <summary>Makes the table that the shop would have, and returns an open connection.</summary>
    public static NpgsqlConnection Load(CatalogItem[] items, string connectionString)
    {
        var connection = new NpgsqlConnection(connectionString);
        connection.Open();
        connection.Run("DROP TABLE IF EXISTS boutique");
        connection.Run(
            "CREATE TABLE boutique (id text, style text, brand text, colour text, price int, title text, about text)");
        foreach (var item in items)
        {
            var values = item.Values.Select(held => held is [var value] ? $"{value}" : null);
            string?[] cells = [item.Id, item.Product, .. values, .. Definition.Words.Select(item.TextOf)];
            connection.Run(
                "INSERT INTO boutique VALUES ($1, $2, $3, $4, $5::int, $6, $7)",
                [.. cells.Select(cell => cell ?? (object)DBNull.Value)]);
        }

        return connection;
    }

    public static Answer Ask(Table table, string json)
    {
        Faults faults = new();
        var request = RequestReader.Read(Encoding.UTF8.GetBytes(json), faults);
        return Rewriter.Rewrite(new TableSet([table]).Resolve(request, faults));
    }

    /// <param name="more">Further fields of each request, as JSON with a leading comma.</param>
    public IEnumerable<Answer> Answers(string more = "", Table? table = null)
    {
        for (var i = 0; i < QueryCount; i++)
        {
            string[] conditions =
            [
                $"\"brand\": \"{_random.Pick(Brands)}\"",
                $"\"colour\": \"{_random.Pick(Colours)}\"",
                $"\"price\": {_random.Next(10, 40)}",
            ];
            var query = string.Join(", ", conditions.Where(_ => _random.Next(3) == 0));
            var words = Phrase(_random.Next(1, 4)) + _random.Pick(["", "", " blorptang", " without zip", " north"]);
            var k = _random.Pick([1, 4, 15, 40]);
            yield return Ask(
                table ?? Table, $$"""{ "query": { {{query}} }, "words": "{{words}}", "k": {{k}}{{more}} }""");
        }
    }

    /// <summary>Every fifth product is an item of its own, with no key.</summary>
    public IEnumerable<CatalogItem> Variants(int product)
    {
        var brand = _random.Pick(Brands);
        var style = product % 5 == 0 ? null : $"S{product}";
        KeyValuePair<string, string>[] texts = [new("title", Phrase(3)), new("about", Phrase(_random.Next(5)))];
        return Enumerable.Range(0, style is null ? 1 : _random.Next(1, 5)).Select(variant => new CatalogItem(
            $"{product:00}-{variant}",
            [[brand], Sometimes(_random.Pick(Colours)), Sometimes(_random.Next(10, 40))],
            texts)
        { Product = style });
    }

    private Scalar[] Sometimes(Scalar value) => _random.Next(8) == 0 ? [] : [value];

    private string Phrase(int length) => string.Join(' ', _random.GetItems(Vocabulary, length));
}
