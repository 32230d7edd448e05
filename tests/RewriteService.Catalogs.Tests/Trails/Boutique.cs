using RewriteService.Catalogs.Tests.Distances;

namespace RewriteService.Catalogs.Tests.Trails;

/// <summary>A catalog by which Red is nearest to Pink, then Blue, then Green, for trails to say otherwise.</summary>
internal static class Boutique
{
    public const string Catalog = """
        sku,colour,tags,price,group
        red,Red,warm|bright,10,dress
        red2,Red,warm|bright,11,dress
        pink,Pink,warm|soft,12,dress
        blue,Blue,cool|bright,50,dress
        blue2,Blue,cool|bright,51,hat
        007,Green,cool|soft,90,hat
        plain,,,30,hat
        """;

    public const string Keys = """
        "catalog": "catalog.csv", "id": "sku",
        "attributes": {
          "colour": { "type": "categorical", "field": "shade.keyword", "aliases": { "Red": ["Crimson"] } },
          "tags": { "type": "categorical", "separator": "|" },
          "price": { "type": "numeric" }
        }
        """;

    public static Built With(string trail, string settings = Keys) =>
        Built.From($"\"trails\": \"clicks.csv\", {settings}", ("catalog.csv", Catalog), ("clicks.csv", trail));

    /// <summary>Each visit is its steps with spaces between them; a step is an item, or item:event.</summary>
    public static string Trail(params (int Times, string Steps)[] visits) => Built.Lines(
        "visit,item,event",
        visits.SelectMany(visit => Enumerable.Repeat(visit.Steps, visit.Times)).SelectMany((steps, visit) =>
            steps.Split(' ').Select(step => $"{visit},{(step.Contains(':') ? step.Replace(':', ',') : step + ",")}")));

    public static Built After(params (int Times, string Steps)[] visits) => With(Trail(visits));
}
