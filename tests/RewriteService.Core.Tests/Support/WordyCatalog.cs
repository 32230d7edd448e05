using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Tests.Support;

/// <summary>
/// A random catalog with titles and prose. Its words are invented so that a plain rule knows their stems: each may
/// come with an s, with an accent or in capitals.
/// </summary>
internal sealed class WordyCatalog
{
    private static readonly string[] Vocabulary =
        [.. from first in "bdgkmpt" from last in "bdgkmpt" select $"{first}o{last}"];

    private readonly Random _random;

    public WordyCatalog(int seed)
    {
        _random = new Random(seed);
        Plain = new RandomCatalog(seed, maxAttributes: 4, maxRows: 700, byProduct: true);
        Definition = Plain.Definition with
        {
            Words = [new("title"), new("body", IsProse: true)],
            CountBy = seed % 3 == 0 ? CountBy.Product : CountBy.Item,
        };
        Items = [.. Plain.Items.Select(WithTexts)];
        Table = RandomCatalog.Build(Definition, Items, Plain.Distances);
    }

    public RandomCatalog Plain { get; }

    public TableDefinition Definition { get; }

    public CatalogItem[] Items { get; }

    public Table Table { get; }

    public static bool Has(CatalogItem item, string column, string word) =>
        item.OtherFields.Where(field => field.Key == column)
            .SelectMany(field => field.Value.Split(' ', '-'))
            .Select(StemOf)
            .Contains(StemOf(word));

    public static bool Has(CatalogItem item, string word) => Has(item, "title", word) || Has(item, "body", word);

    public CatalogItem WithTexts(CatalogItem item) =>
        item with { OtherFields = [new("title", Text(4)), new("body", Text(9))] };

    public RewriteRequest Request()
    {
        var request = Plain.Request();
        var words = Enumerable.Range(0, _random.Next(1, 6)).Select(_ => _random.Next(12) == 0 ? "zzz" : Word());
        return request with
        {
            Query = _random.Next(3) == 0 ? [] : request.Query,
            Words = string.Join(", ", words.DistinctBy(StemOf)),
            Options = request.Options with { Trigger = Trigger.BelowK, K = Math.Min(100, request.Options.K) },
        };
    }

    private static string StemOf(string word) => word.ToLowerInvariant().Replace('ö', 'o').TrimEnd('s');

    private string Text(int most) => string.Join(
        _random.Next(5) == 0 ? '-' : ' ', Enumerable.Range(0, _random.Next(most)).Select(_ => Word()));

    private string Word()
    {
        var word = Vocabulary[(int)(Math.Pow(_random.NextDouble(), 2.5) * Vocabulary.Length)];
        return _random.Next(8) switch
        {
            0 => word + "s",
            1 => word.ToUpperInvariant(),
            2 => word.Replace('o', 'ö'),
            _ => word,
        };
    }
}
