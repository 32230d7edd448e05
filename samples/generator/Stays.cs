using System.Globalization;

namespace RewriteService.SampleGenerator;

/// <summary>Weeks in holiday homes, scattered around some Norwegian towns.</summary>
internal static class Stays
{
    private const int Weeks = 600;
    private const int DaysOfSeason = 150;

    private static readonly DateOnly FirstDay = new(2027, 5, 1);
    private static readonly string[] Looks = ["Quiet", "Sunny", "Rustic", "Modern", "Cosy", "Spacious"];
    private static readonly string[] Sites =
        ["by the lake", "in the forest", "with a view", "near the station", "on a farm"];

    private static readonly (string Name, double Lat, double Lon)[] Towns =
    [
        ("Oslo", 59.95, 10.75),
        ("Hønefoss", 60.17, 10.26),
        ("Kongsberg", 59.67, 9.65),
        ("Lillehammer", 61.12, 10.47),
        ("Geilo", 60.53, 8.21),
    ];

    private static readonly (string Path, string Noun, int Price)[] Types =
    [
        ("Houses > Cabins > Log cabins", "log cabin", 700),
        ("Houses > Cabins > Chalets", "chalet", 950),
        ("Houses > Villas", "villa", 1500),
        ("Houses > Cottages", "cottage", 800),
        ("Flats > Studios", "studio", 500),
        ("Flats > Lofts", "loft", 850),
        ("Camping > Yurts", "yurt", 400),
        ("Camping > Caravans", "caravan", 300),
    ];

    public static IEnumerable<string> Lines(Dice dice) => Enumerable.Range(1001, Weeks)
        .Select(number => Week($"ST{number}", dice))
        .Prepend("id,title,type,town,lat,lon,arrival,beds,price,amenities,rating");

    private static string Week(string id, Dice dice)
    {
        var town = dice.OneOf(Towns);
        var type = dice.OneOf(Types);
        var beds = 2 * dice.Roll(1, 4);
        return Csv.Line(
            id,
            $"{dice.OneOf(Looks)} {type.Noun} {dice.OneOf(Sites)}",
            type.Path,
            town.Name,
            Scattered(town.Lat, 0.1),
            Scattered(town.Lon, 0.2),
            FirstDay.AddDays(dice.Roll(0, DaysOfSeason)).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            beds,
            10 * (int)dice.Around(type.Price * (0.06 + beds / 100.0), 0.3),
            dice.Some(("Wifi", 0.7), ("Parking", 0.6), ("Sauna", 0.3), ("Fireplace", 0.3), ("Pool", 0.12)),
            dice.Chance(0.2) ? null : dice.Roll(30, 50) / 10m);

        decimal Scattered(double degrees, double most) =>
            Math.Round((decimal)(degrees + most * (dice.Around(1, 1) - dice.Around(1, 1))), 4);
    }
}
