using System.Text.RegularExpressions;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Inference;

/// <summary>The unit in "Weight (kg)", "price_usd", "Variant Grams" or "km_driven", but not in "Price/kg".</summary>
internal static partial class NamedUnit
{
    private static readonly string[] PlainUnits =
        "km kms kilometers kilometres miles mm cm kg lbs ml mah kwh gb sqft sqm".Split(' ');

    public static Unit? Of(ColumnName name)
    {
        var inBrackets = ColumnName.Brackets().Matches(name.Text).Select(match => match.Groups[1].Value);
        if (inBrackets.LastOrDefault() is { } spelling && Find(spelling, name) is { } bracketed)
        {
            return bracketed;
        }

        if (name.Text is [.., '€' or '$' or '£' or '%'])
        {
            return Unit.Find(name.Text.AsSpan()[^1..]);
        }

        var isRate = name.Has("per", "pro") || Rate().IsMatch(name.Text);
        var unit = name.Parts is [] || isRate ? null : AtEnd(name) ?? Inside(name);
        return name.IsMoney && unit is { Symbol: "lb" } ? Unit.Find("GBP") : unit;
    }

    /// <summary>A lone letter or "min" is more often something else: size_l, dim_w, price_min.</summary>
    private static Unit? AtEnd(ColumnName name)
    {
        var isUnit = name.Parts[^1] switch
        {
            "min" or "second" or "h" or "try" or "php" or "all" or "top" => false,
            "kr" => name.IsMoney,
            "w" => name.Has("power"),
            "l" => name.Has("volume", "capacity", "displacement"),
            "in" or "m" or "g" => name.IsPhysical || name.Has("screen", "size"),
            var last => last.Length > 1,
        };
        return isUnit ? Find(name.Parts[^1], name) : null;
    }

    /// <summary>Only the units that mean nothing else, and not as the 100 km of a rate.</summary>
    private static Unit? Inside(ColumnName name) => name.Text.Any(letter => letter == '/' || char.IsDigit(letter))
        ? null
        : name.Parts
            .Where(word => name.IsMoney ? word is "usd" or "eur" or "gbp" : PlainUnits.Contains(word))
            .Select(word => Unit.Find(word))
            .FirstOrDefault();

    private static Unit? Find(string spelling, ColumnName name) =>
        Unit.Find(spelling) ?? (name.IsMoney ? Unit.FindCurrency(spelling.ToUpperInvariant()) : null);

    [GeneratedRegex(@"/\s*[\d.,]*\s*\p{L}+\.?$")]
    private static partial Regex Rate();
}
