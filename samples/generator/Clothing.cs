namespace RewriteService.SampleGenerator;

/// <summary>Garments with a row for each colour and size, where not every colour comes in every size.</summary>
internal static class Clothing
{
    private const int Styles = 160;

    private static readonly string[] Sizes = ["XS", "S", "M", "L", "XL", "XXL"];
    private static readonly string[] Colors =
        ["Black", "Navy", "White", "Gray", "Blue", "Green", "Red", "Beige", "Teal"];
    private static readonly string[] Names = ["Alder", "Birch", "Cedar", "Dune", "Fjord", "Heath", "Moor", "Ridge"];
    private static readonly (string Name, double Markup)[] Brands =
        [("Norvik", 0.7), ("Altamo", 0.9), ("Velmora", 1.1), ("Keskin & Oda", 1.4), ("Pellwood", 1.9)];

    private static readonly Garment[] Garments =
    [
        new("T-shirt", 22, ["Cotton", "Linen"], ["Crew Neck", "V-neck", "Striped"], "Soft and light, for warm days."),
        new("Shirt", 48, ["Cotton", "Linen"], ["Oxford", "Checked", "Collarless"], "Buttoned, with a chest pocket."),
        new("Sweater", 70, ["Wool", "Cotton"], ["Cable Knit", "Roll Neck", "Ribbed"], "A warm layer for winter."),
        new("Hoodie", 55, ["Cotton", "Fleece"], ["Zip", "Oversized"], "Brushed inside, with a drawstring hood."),
        new("Jacket", 120, ["Nylon", "Wool"], ["Rain", "Quilted", "Hooded"], "Keeps out the wind on a long hike."),
        new("Dress", 65, ["Cotton", "Linen", "Silk"], ["Wrap", "Maxi", "Sleeveless"], "For summer, or for a wedding."),
        new("Trousers", 58, ["Cotton", "Wool"], ["Cargo", "Slim", "Pleated"], "With deep pockets and belt loops."),
    ];

    public static IEnumerable<string> Lines(Dice dice) => Enumerable.Range(1001, Styles)
        .SelectMany(number => Variants($"CL{number}", dice))
        .Prepend("sku,style,title,description,brand,type,material,color,size,price,in_stock");

    private static IEnumerable<string> Variants(string style, Dice dice)
    {
        var garment = dice.OneOf(Garments);
        var brand = dice.OneOf(Brands);
        var material = dice.OneOf(garment.Materials);
        var title = $"{dice.OneOf(Names)} {dice.OneOf(garment.Cuts)} {garment.Type}";
        var description = $"{garment.Blurb} {dice.OneOf("Machine washable.", "Hand wash.", "No ironing needed.")}";
        var price = (int)dice.Around(garment.Price * brand.Markup, 0.25) - 0.01m;
        foreach (var color in Enumerable.Range(0, dice.Roll(1, 3)).Select(_ => dice.OneOf(Colors)).Distinct())
        {
            foreach (var size in Sizes[dice.Roll(0, 2)..dice.Roll(3, Sizes.Length)])
            {
                yield return Csv.Line(
                    $"{style}-{color}-{size}", style, title, description, brand.Name, garment.Type, material, color,
                    size, size == "XXL" ? price + 4 : price, dice.Chance(0.85));
            }
        }
    }

    private sealed record Garment(string Type, int Price, string[] Materials, string[] Cuts, string Blurb);
}
