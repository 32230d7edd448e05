using System.Globalization;

namespace RewriteService.SampleGenerator;

/// <summary>Visits by made-up shoppers, who each have an item in mind and browse among those of a like kind, price and standing.</summary>
internal static class Trail
{
    private const int Visits = 600;

    /// <summary>How many items a shopper glances at before opening the one that suits best.</summary>
    private const int Glances = 25;

    public static IEnumerable<string> Lines(IReadOnlyList<Item> items, Dice dice)
    {
        yield return "visit,time,item,event,query";
        var start = new DateTime(2025, 9, 1, 8, 0, 0, DateTimeKind.Utc);
        for (var visit = 1; visit <= Visits; visit++)
        {
            var time = start = start.AddSeconds(dice.Roll(60, 3600));
            var wanted = dice.OneOf(items);
            var query = dice.Chance(0.4) ? wanted.Search.ToLowerInvariant() : null;
            foreach (var (item, action) in Browse(items, wanted, dice))
            {
                time = time.AddSeconds(dice.Roll(10, 180));
                yield return Csv.Line(visit, time.ToString("s", CultureInfo.InvariantCulture) + "Z", item.Sku, action, query);
                query = null;
            }
        }
    }

    private static List<(Item, string)> Browse(IReadOnlyList<Item> items, Item wanted, Dice dice)
    {
        var last = wanted;
        List<(Item, string)> steps = dice.Chance(0.7) ? [(wanted, "view")] : [];
        for (var views = dice.Roll(1, 5); views > 0; views--)
        {
            last = Enumerable.Range(0, Glances).Select(_ => dice.OneOf(items)).MinBy(item => Misfit(wanted, item))!;
            steps.Add((last, "view"));
        }

        if (dice.Chance(0.3))
        {
            steps.Add((last, "cart"));
            if (dice.Chance(0.5))
            {
                steps.Add((last, "purchase"));
            }
        }

        return steps;
    }

    private static double Misfit(Item wanted, Item item) =>
        (double)(Math.Abs(item.Price - wanted.Price) / wanted.Price)
        + Math.Abs(item.Brand.Grade - wanted.Brand.Grade)
        + (item.Kind == wanted.Kind ? 0 : 0.3);
}
