using static System.FormattableString;

namespace RewriteService.SampleGenerator;

internal sealed class Televisions() : Department(
    "televisions", "TV", 1200, "brand,type,diagonal,resolution,refresh_rate,hdr,platform,year,price,in_stock")
{
    private static readonly Brand[] Brands =
    [
        new("Samsung", 22, 0.8, "LED", "LED", "QLED", "QLED", "Mini-LED", "OLED"),
        new("LG", 19, 0.75, "LED", "LED", "QLED", "Mini-LED", "OLED", "OLED"),
        new("Sony", 11, 0.9, "LED", "LED", "Mini-LED", "OLED"),
        new("Panasonic", 4, 0.7, "LED", "Mini-LED", "OLED"),
        new("Philips", 5, 0.5, "LED", "LED", "QLED", "OLED"),
        new("TCL", 13, 0.35, "LED", "LED", "QLED", "QLED", "Mini-LED"),
        new("Hisense", 12, 0.3, "LED", "LED", "QLED", "QLED", "Mini-LED"),
        new("Vizio", 6, 0.2, "LED", "LED", "QLED"),
        new("Sharp", 3, 0.3, "LED", "LED", "QLED"),
        new("Toshiba", 3, 0.15, "LED", "LED", "LED", "QLED"),
        new("Insignia", 4, 0.05, "LED"),
    ];

    private static readonly Dictionary<string, Panel> Panels = new()
    {
        ["LED"] = new(0.1, 1.0, [24, 32, 32, 40, 43, 43, 49, 50, 50, 55, 55, 58, 65, 65, 70, 75]),
        ["QLED"] = new(0.5, 1.35, [43, 50, 50, 55, 55, 65, 65, 75, 85]),
        ["Mini-LED"] = new(0.8, 2.0, [50, 55, 55, 65, 65, 75, 75, 85, 98]),
        ["OLED"] = new(0.95, 2.8, [42, 48, 55, 55, 65, 65, 77, 83]),
    };

    private static readonly string[] Resolutions = ["HD", "Full HD", "4K", "8K"];

    /// <summary>Requests that pair a brand, a panel and a size at random, so that many find little or nothing.</summary>
    public static IEnumerable<string> Queries(Dice dice)
    {
        yield return """{"table":"televisions","text":"50 inch samsung led tv"}""";
        for (var made = 1; made < 100; made++)
        {
            var (brand, type) = (dice.Weighted(Brands, brand => brand.Share).Name, dice.OneOf([.. Panels.Keys]));
            var (diagonal, budget) = (dice.OneOf(32, 40, 43, 46, 50, 55, 60, 65, 75, 85), dice.Roll(3, 15) * 100);
            var more = dice.OneOf("", $",\"price\":{{\"max\":{budget}}}", ",\"refresh_rate\":120", ",\"hdr\":\"Dolby Vision\"");
            var stock = dice.Chance(0.3) ? ",\"in_stock\":true" : "";
            var words = $"{diagonal} inch {brand} {type} tv{(dice.Chance(0.5) ? $" under ${budget}" : "")}".ToLowerInvariant();
            var query = $$"""{"brand":"{{brand}}","type":"{{type}}","diagonal":{{diagonal}}{{more}}{{stock}}}""";
            yield return made % 5 == 0
                ? $$"""{"table":"televisions","text":"{{words}}"}"""
                : $$"""{"table":"televisions","query":{{query}}}""";
        }
    }

    protected override Item Make(Dice dice)
    {
        var brand = dice.Weighted(Brands, brand => brand.Share);
        var type = dice.OneOf(brand.Kinds);
        var panel = Panels[type];
        var diagonal = dice.OneOf(panel.Diagonals);
        if ((brand.Name, type, diagonal) is ("Samsung", "LED", 50))
        {
            // The paper's query has no exact match here either.
            diagonal = dice.OneOf(49, 55);
        }

        var grade = (brand.Grade + 2 * panel.Grade) / 3;
        var sharpness = diagonal <= 32 ? dice.Roll(0, 1) : diagonal <= 43 && type == "LED" ? dice.Roll(1, 2)
            : diagonal >= 65 && grade > 0.75 && dice.Chance(0.2) ? 3 : 2;
        var refreshRate = sharpness < 2 ? 60 : dice.ByGrade(grade, 60, 60, 60, 120, 120, 144);
        var year = dice.OneOf(2022, 2023, 2023, 2024, 2024, 2024, 2025, 2025, 2025);
        var price = Ticket(dice.Around(60 + diagonal * diagonal * 0.11, 0.12) * panel.Markup * (0.75 + 0.65 * brand.Grade)
            * (sharpness == 3 ? 1.8 : 1) * (1 - 0.07 * (2025 - year)));
        var hdr = sharpness < 2 ? "" : dice.Some(
            ("HDR10", 1), ("HDR10+", brand.Name is "LG" or "Sony" ? 0 : grade + 0.2),
            ("Dolby Vision", brand.Name == "Samsung" ? 0 : grade + 0.3), ("HLG", 0.7));
        var platform = brand.Name switch
        {
            "Samsung" => "Tizen",
            "LG" => "webOS",
            "Sony" => "Google TV",
            "Vizio" => "SmartCast",
            "Toshiba" or "Insignia" or "Panasonic" => "Fire TV",
            _ => dice.OneOf("Google TV", "Google TV", "Roku TV"),
        };
        return new Item(
            Invariant($"{brand.Name} {dice.ModelCode()} {diagonal} in {Resolutions[sharpness]} {type} TV"),
            brand,
            type,
            price,
            dice.OneOf($"{brand.Name} tv", $"{diagonal} inch {brand.Name} tv", $"{type} tv", $"{brand.Name} {type} tv"),
            [brand.Name, type, diagonal, Resolutions[sharpness], dice.Mostly(refreshRate), hdr, platform, year, price, dice.Chance(0.88)]);
    }

    private sealed record Panel(double Grade, double Markup, int[] Diagonals);
}
