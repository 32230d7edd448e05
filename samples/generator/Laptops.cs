using static System.FormattableString;

namespace RewriteService.SampleGenerator;

internal sealed class Laptops() : Department(
    "laptops", "LT", 1000, "brand,type,screen,processor,graphics,memory,storage,weight,os,color,price,in_stock")
{
    private static readonly Brand[] Brands =
    [
        new("Lenovo", 20, 0.5, "Everyday", "Business", "Business", "Gaming", "Convertible", "Chromebook"),
        new("HP", 19, 0.45, "Everyday", "Everyday", "Business", "Gaming", "Convertible", "Chromebook"),
        new("Dell", 16, 0.6, "Everyday", "Business", "Business", "Ultrabook", "Gaming"),
        new("Asus", 14, 0.5, "Everyday", "Ultrabook", "Gaming", "Gaming", "Convertible", "Chromebook"),
        new("Acer", 10, 0.25, "Everyday", "Everyday", "Gaming", "Chromebook"),
        new("Apple", 7, 0.95, "Ultrabook", "Ultrabook", "Business"),
        new("MSI", 6, 0.6, "Gaming", "Gaming", "Gaming", "Business"),
        new("Microsoft", 3, 0.85, "Ultrabook", "Convertible"),
        new("Samsung", 3, 0.7, "Ultrabook", "Ultrabook", "Convertible"),
        new("Razer", 2, 0.95, "Gaming"),
    ];

    private static readonly Dictionary<string, Build> Builds = new()
    {
        ["Chromebook"] = new(0, 0.1, [11.6, 14, 14, 15.6]),
        ["Everyday"] = new(0.25, 0.112, [14, 15.6, 15.6, 17.3]),
        ["Convertible"] = new(0.5, 0.103, [13.3, 14, 14, 16]),
        ["Business"] = new(0.6, 0.105, [13.3, 14, 14, 15.6, 16]),
        ["Ultrabook"] = new(0.7, 0.088, [13.3, 13.6, 14, 15.3]),
        ["Gaming"] = new(0.8, 0.148, [14, 15.6, 15.6, 16, 16, 17.3, 18]),
    };

    protected override Item Make(Dice dice)
    {
        var brand = dice.Weighted(Brands, brand => brand.Share);
        var type = dice.OneOf(brand.Kinds);
        var build = Builds[type];
        var grade = dice.Around((brand.Grade + 3 * build.Grade) / 4, 0.3);
        var screen = dice.OneOf(build.Screens);
        var processor = brand.Name == "Apple" ? dice.ByGrade(grade - 0.2, "M2", "M3", "M4")
            : type == "Chromebook" ? dice.OneOf("Celeron", "Celeron", "Core i3")
            : dice.Chance(0.65) ? dice.ByGrade(grade, "Core i3", "Core i5", "Core i7", "Core i9")
            : dice.ByGrade(grade, "Ryzen 3", "Ryzen 5", "Ryzen 7", "Ryzen 9");
        var graphics = type == "Gaming" ? dice.ByGrade(grade - 0.25, "RTX 4050", "RTX 4060", "RTX 4070", "RTX 4080") : "Integrated";
        var memory = dice.ByGrade(grade, 4, 8, 8, 16, 16, 16, 32, 32, 64);
        var storage = dice.ByGrade(grade, 128, 256, 512, 512, 1000, 2000);
        var weight = Math.Round((decimal)dice.Around(screen * build.KilosPerInch, 0.1), 2);
        var os = brand.Name == "Apple" ? "macOS" : type == "Chromebook" ? "ChromeOS" : dice.Chance(0.05) ? "Linux" : "Windows";
        var color = type == "Gaming" ? dice.OneOf("Black", "Black", "Gray")
            : dice.OneOf("Silver", "Silver", "Gray", "Black", "Blue", "White");
        var price = Ticket(dice.Around(170 + 1500 * grade * grade + 9 * memory + 0.2 * storage, 0.1));
        return new Item(
            Invariant($"{brand.Name} {dice.ModelCode()} {screen} in {type} Laptop {processor} {memory} GB"),
            brand,
            type,
            price,
            dice.OneOf($"{brand.Name} laptop", $"{type} laptop", $"{brand.Name} {processor} laptop", $"{color} {brand.Name} laptop"),
            [brand.Name, type, screen, processor, graphics, memory, storage, dice.Mostly(weight), os, color, price, dice.Chance(0.85)]);
    }

    private sealed record Build(double Grade, double KilosPerInch, double[] Screens);
}
