using RewriteService.Core.Text.Tokens;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Lexicons;

/// <summary>What the name of an attribute with no declared unit says about the things that it can measure.</summary>
internal static class DimensionWords
{
    private static readonly string[] Money =
        ["price", "cost", "msrp", "rrp", "preis", "prix", "precio", "prezzo", "цена"];
    private static readonly string[] OtherPrices =
    [
        "old", "was", "initial", "full", "crossed", "strike", "list", "msrp", "rrp", "mrp", "uvp", "compare",
        "original", "previous", "before", "regular",
        "recommended", "suggested", "cost", "wholesale", "purchase", "shipping", "delivery", "tax", "fee", "deposit",
        "saving", "unit", "per",
    ];

    private static readonly string[] Offers = ["sale", "special", "promo", "discount", "offer"];
    private static readonly string[] Screens = ["diagonal", "screen", "display"];

    /// <summary>The words for a dimension, and the units in which catalogs usually hold it.</summary>
    private static readonly (string[] Words, string[] Units)[] Dimensions =
    [
        (["size", "length", "width", "height", "depth", "diameter", "thickness", .. Screens], ["in", "cm", "mm", "m"]),
        (["weight", "mass", "load"], ["kg", "g", "lb"]),
        (["ram", "memory", "storage", "disk", "ssd", "hdd", "capacity"], ["GB", "MB"]),
        (["refresh", "frequency", "clock", "speed"], ["Hz", "GHz", "MHz"]),
        (["power", "wattage", "output"], ["W"]),
        (["volume", "capacity", "displacement", "engine"], ["L", "ml"]),
        (["time", "duration", "life", "latency", "response"], ["h", "min", "ms"]),
        (["battery", "capacity"], ["mAh"]),
        (["energy", "consumption"], ["kWh"]),
        (["voltage"], ["V"]),
    ];

    public static bool IsMoney(Sentence name) => Mentions(name, Money);

    public static bool IsOtherPrice(Sentence name) => Mentions(name, OtherPrices);

    public static bool IsOffer(Sentence name) => Mentions(name, Offers);

    public static bool IsScreen(Sentence name) =>
        Mentions(name, Screens) && !Mentions(name, ["area", "refresh", "resolution"]);

    /// <summary>The unit that the name spells out, as "watts" and "weight_kg" do.</summary>
    public static Unit? SpelledUnit(Sentence name) =>
        name.Count > 0 && (name.Count > 1 || name[0].Length > 1) ? Unit.Find(name.Span(name.Count - 1)) : null;

    public static Unit[] LikelyUnits(Sentence name) =>
        [.. Dimensions.Where(dimension => Mentions(name, dimension.Words)).SelectMany(dimension => dimension.Units)
            .Select(Unit.Named)];

    /// <summary>A longer word also counts at either end of a compound such as "screensize".</summary>
    private static bool Mentions(Sentence name, string[] words)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        for (var index = 0; index < name.Count; index++)
        {
            var token = name.Span(index);
            foreach (var word in words)
            {
                if (word.Length > 3 ? token.StartsWith(word, AnyCase)
                    || token.EndsWith(word, AnyCase) : token.Equals(word, AnyCase))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
