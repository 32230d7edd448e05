namespace RewriteService.SampleGenerator;

internal sealed class Headphones() : Department(
    "headphones", "HP", 800, "brand,type,connection,features,battery_life,weight,color,price,in_stock")
{
    private static readonly Brand[] Brands =
    [
        new("Sony", 17, 0.65, "Over-ear", "Over-ear", "On-ear", "Earbuds", "Earbuds", "In-ear"),
        new("JBL", 15, 0.3, "Over-ear", "On-ear", "On-ear", "Earbuds", "Earbuds", "In-ear"),
        new("Sennheiser", 11, 0.8, "Over-ear", "Over-ear", "Over-ear", "Earbuds", "In-ear"),
        new("Anker", 10, 0.15, "Over-ear", "Earbuds", "Earbuds", "Open-ear"),
        new("Bose", 8, 0.9, "Over-ear", "Over-ear", "Earbuds", "Open-ear"),
        new("Skullcandy", 8, 0.1, "Over-ear", "On-ear", "Earbuds", "Earbuds", "In-ear"),
        new("Audio-Technica", 8, 0.55, "Over-ear", "Over-ear", "On-ear", "In-ear"),
        new("Beats", 7, 0.7, "Over-ear", "On-ear", "Earbuds"),
        new("Jabra", 5, 0.5, "On-ear", "Earbuds", "Earbuds"),
        new("Beyerdynamic", 5, 0.8, "Over-ear", "Over-ear", "Over-ear", "In-ear"),
        new("Apple", 3, 0.95, "Over-ear", "Earbuds", "Earbuds"),
        new("Shokz", 3, 0.55, "Open-ear"),
    ];

    private static readonly Dictionary<string, Fit> Fits = new()
    {
        ["Over-ear"] = new(Grams: 270, Hours: 40, Markup: 1.3, WiredShare: 0.3),
        ["On-ear"] = new(Grams: 165, Hours: 35, Markup: 0.75, WiredShare: 0.25),
        ["In-ear"] = new(Grams: 18, Hours: 12, Markup: 0.45, WiredShare: 0.8),
        ["Earbuds"] = new(Grams: 11, Hours: 8, Markup: 0.85, WiredShare: 0),
        ["Open-ear"] = new(Grams: 27, Hours: 9, Markup: 0.9, WiredShare: 0),
    };

    protected override Item Make(Dice dice)
    {
        var brand = dice.Weighted(Brands, brand => brand.Share);
        var type = dice.OneOf(brand.Kinds);
        var fit = Fits[type];
        var grade = dice.Around(brand.Grade, 0.3);
        var studio = brand.Name is "Sennheiser" or "Audio-Technica" or "Beyerdynamic";
        var wired = dice.Chance(fit.WiredShare * (studio ? 2.4 : 0.6));
        var connection = wired ? "Wired" : "Wireless";
        var small = fit.Grams < 100;
        var features = dice.Some(
            ("Noise cancelling", wired || type == "Open-ear" ? 0 : grade + 0.2), ("Microphone", wired ? 0.4 : 0.95),
            ("Water resistant", small && !wired ? 0.8 : 0.03), ("Foldable", small ? 0 : 0.5), ("Multipoint", wired ? 0 : grade));
        var batteryLife = wired ? null : dice.Mostly((int)dice.Around(fit.Hours, 0.4));
        var color = studio ? dice.OneOf("Black", "Black", "Black", "Gray", "Silver")
            : dice.OneOf("Black", "Black", "Black", "White", "White", "Blue", "Gray", "Beige", "Pink", "Red", "Green");
        var price = Ticket(dice.Around(35 + 290 * grade * grade, 0.2) * fit.Markup);
        return new Item(
            $"{brand.Name} {dice.ModelCode()} {connection} {type}{(type == "Earbuds" ? "" : " Headphones")}",
            brand,
            type,
            price,
            dice.OneOf($"{brand.Name} headphones", $"{connection} {type}", $"{color} {brand.Name} headphones", $"{brand.Name} {type}"),
            [
                brand.Name, type, connection, features, batteryLife, dice.Mostly((int)dice.Around(fit.Grams, 0.2)), color, price,
                dice.Chance(0.9),
            ]);
    }

    private sealed record Fit(int Grams, int Hours, double Markup, double WiredShare);
}
