using System.Collections.Frozen;

namespace RewriteService.Core.Values;

/// <summary>
/// The units that shops write, in the spellings that they use. A physics library would read "gb" as gigabits, "mw" in
/// two ways and "$" not at all.
/// </summary>
internal static class KnownUnits
{
    public const string Data = "data";

    private static readonly FrozenDictionary<string, Unit>.AlternateLookup<ReadOnlySpan<char>> BySpelling = All()
        .SelectMany(known => known.Spellings.Split('|', StringSplitOptions.RemoveEmptyEntries).Append(known.Unit.Symbol)
            .Select(spelling => KeyValuePair.Create(spelling, known.Unit)))
        .ToFrozenDictionary(StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>
    /// The rest of ISO 4217. Many are also words or model names (TOP, CUP, AMD), so they count only where money is
    /// expected.
    /// </summary>
    private static readonly FrozenSet<string> OtherCurrencies = (
        "AFN ALL AMD ANG AOA ARS AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BOV BSD BTN BWP BYN BZD CDF CHE CHW "
        + "CLF CLP COP COU CRC CUC CUP CVE DJF DOP DZD EGP ERN ETB FJD FKP GEL GHS GIP GMD GNF GTQ GYD HNL HRK HTG "
        + "IQD IRR ISK JMD JOD KES KGS KHR KMF KPW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP "
        + "MRU MUR MVR MWK MXV MZN NAD NGN NIO NPR OMR PAB PEN PGK PKR PYG QAR RSD RWF SBD SCR SDG SHP SLE SLL SOS "
        + "SRD SSP STN SVC SYP SZL TJS TMT TND TOP TTD TZS UGX USN UYI UYU UYW UZS VED VES VUV WST XAD XAF XAG XAU "
        + "XBA XBB XBC XBD XCD XCG XDR XOF XPD XPF XPT XSU XUA YER ZMW ZWG ZWL").Split(' ').ToFrozenSet();

    /// <summary>The currencies that a sign stands for at home, besides the one that it is read as.</summary>
    private static readonly FrozenDictionary<string, string> SharedSigns = new Dictionary<string, string>
    {
        ["USD"] = "AUD CAD NZD SGD HKD MXN ARS CLP COP UYU",
        ["JPY"] = "CNY",
        ["INR"] = "PKR LKR NPR",
        ["kr"] = "SEK NOK DKK ISK",
    }.ToFrozenDictionary();

    public static bool SharesSign(Unit read, Unit meant) =>
        SharedSigns.TryGetValue(read.Symbol, out var others) && meant is { IsCurrency: true, Symbol.Length: 3 }
        && others.Contains(meant.Symbol, StringComparison.Ordinal);

    /// <summary>The currency of an ISO 4217 code, in capitals.</summary>
    public static Unit? FindCurrency(string code) => Find(code) switch
    {
        { IsCurrency: true } known => known,
        _ => OtherCurrencies.Contains(code) ? Currency(code, null, "").Unit : null,
    };

    public static Unit? Find(ReadOnlySpan<char> spelling) =>
        BySpelling.TryGetValue(spelling, out var unit)
            || (spelling is [.., '.'] && BySpelling.TryGetValue(spelling[..^1], out unit))
            ? unit
            : null;

    private static (Unit Unit, string Spellings)[] All() =>
    [
        (new("mm", "length", 0.001), "millimeter|millimeters|millimetre|millimetres|мм"),
        (new("cm", "length", 0.01), "centimeter|centimeters|centimetre|centimetres|см"),
        (new("m", "length"), "meter|meters|metre|metres|м"),
        (new("km", "length", 1000), "kilometer|kilometers|kilometre|kilometres|kms|км"),
        (new("in", "length", 0.0254), "inch|inches|ins|\"|''|”|″|“|zoll|pouce|pouces"),
        (new("ft", "length", 0.3048), "foot|feet|′"),
        (new("yd", "length", 0.9144), "yard|yards"),
        (new("mi", "length", 1609.344), "mile|miles"),
        (new("m²", "area"), "m2|sqm|sq m|sq. m|sq.m|sq. meter|sq. meters|square meters|square metres"),
        (new("sqft", "area", 0.09290304), "sq ft|sq. ft|sq.ft|ft²|square feet"),
        (new("mg", "mass", 0.001), "milligram|milligrams"),
        (new("g", "mass"), "gr|gram|grams|г"),
        (new("kg", "mass", 1000), "kgs|kilo|kilos|kilogram|kilograms|кг"),
        (new("oz", "mass", 28.349523125), "ounce|ounces"),
        (new("lb", "mass", 453.59237), "lbs|pound|pounds"),
        (new("KB", Data, 1e3), "kilobyte|kilobytes"),
        (new("MB", Data, 1e6), "megabyte|megabytes|мб"),
        (new("GB", Data, 1e9), "gig|gigs|gigabyte|gigabytes|гб"),
        (new("TB", Data, 1e12), "terabyte|terabytes|тб"),
        (new("KiB", Data, 1L << 10), ""),
        (new("MiB", Data, 1L << 20), ""),
        (new("GiB", Data, 1L << 30), ""),
        (new("TiB", Data, 1L << 40), ""),
        (new("Hz", "frequency"), "hertz|гц"),
        (new("kHz", "frequency", 1e3), "kilohertz"),
        (new("MHz", "frequency", 1e6), "megahertz"),
        (new("GHz", "frequency", 1e9), "gigahertz"),
        (new("W", "power"), "watt|watts|вт"),
        (new("kW", "power", 1000), "kilowatt|kilowatts|квт"),
        (new("hp", "power", 745.69987158227022), "horsepower|bhp"),
        (new("ml", "volume", 0.001), "cc|milliliter|milliliters|millilitre|millilitres|мл"),
        (new("cl", "volume", 0.01), ""),
        (new("L", "volume"), "ltr|liter|liters|litre|litres|л"),
        (new("fl oz", "volume", 0.0295735295625), "floz|fl. oz|fl.oz"),
        (new("qt", "volume", 0.946352946), "quart|quarts"),
        (new("gal", "volume", 3.785411784), "gallon|gallons"),
        (new("cu ft", "volume", 28.316846592), "cuft|cu. ft|cu.ft"),
        (new("ms", "time", 0.001), "millisecond|milliseconds"),
        (new("sec", "time"), "second|seconds"),
        (new("min", "time", 60), "mins|minute|minutes"),
        (new("h", "time", 3600), "hr|hrs|hour|hours"),
        (new("Wh", "energy"), ""),
        (new("kWh", "energy", 1000), ""),
        (new("mAh", "charge"), ""),
        (new("Ah", "charge", 1000), ""),
        (new("V", "voltage"), "volt|volts"),
        (new("MP", "pixels"), "megapixel|megapixels"),
        (new("ct", "carat"), "carat|carats"),
        (new("%", "percent"), "percent"),
        Currency("USD", "$", "$|US$|dollar|dollars"),
        Currency("EUR", "€", "€|euro|euros"),
        Currency("GBP", "£", "£"),
        Currency("JPY", "¥", "¥|￥|円|yen"),
        Currency("CNY", "¥", "元|RMB|yuan"),
        Currency("INR", "₹", "₹|Rs|rupee|rupees"),
        Currency("KRW", "₩", "₩"),
        Currency("AUD", "$", "A$|AU$"),
        Currency("CAD", "$", "C$|CA$"),
        Currency("NZD", "$", "NZ$"),
        Currency("SGD", "$", "S$"),
        Currency("HKD", "$", "HK$"),
        Currency("MXN", "$", "MX$"),
        Currency("BRL", "R$", "R$"),
        Currency("RUB", null, "₽|руб"),
        Currency("UAH", null, "₴|грн"),
        Currency("PLN", null, "zł"),
        Currency("CZK", null, "Kč"),
        Currency("TRY", null, "₺"),
        Currency("ILS", null, "₪"),
        Currency("VND", null, "₫"),
        Currency("THB", null, "฿"),
        .. "CHF SEK NOK DKK HUF RON ZAR AED SAR IDR MYR PHP TWD".Split(' ').Select(code => Currency(code, null, "")),
        Currency("kr", null, "kronor|kroner"),
    ];

    private static (Unit Unit, string Spellings) Currency(string code, string? sign, string spellings) =>
        (new Unit(code, Unit.CurrencyPrefix + code, Sign: sign), spellings);
}
