using System.Globalization;
using System.Text.RegularExpressions;

namespace RewriteService.Core.Values;

/// <summary>
/// A unit of measure or a currency. Units of one dimension convert; each currency is its own dimension.
/// </summary>
/// <param name="Factor">How many of the dimension's base unit it is.</param>
/// <param name="Sign">For a currency, the sign that goes before an amount.</param>
public sealed partial record Unit(string Symbol, string Dimension, double Factor = 1, string? Sign = null)
{
    internal const string CurrencyPrefix = "currency:";

    public bool IsCurrency => Dimension.StartsWith(CurrencyPrefix, StringComparison.Ordinal);

    /// <summary>
    /// What may follow each amount of a rate: the "/mo" of "$900/mo". A plain "$900" is in that unit too.
    /// </summary>
    internal string? Tail { get; private init; }

    /// <summary>The known unit that is written so, in any letter case: "in", "inches", "\"", "GB", "$".</summary>
    public static Unit? Find(ReadOnlySpan<char> spelling) => KnownUnits.Find(spelling.Trim());

    /// <summary>The known unit of that name, or else a unit that converts only to itself, such as "lumens".</summary>
    public static Unit Named(string name) =>
        Find(name) ?? FindCurrency(name.Trim()) ?? RateOf($"1 {name.Trim()}")
            ?? new Unit(name.Trim(), Names.Fold(name));

    /// <summary>Whether an amount in this unit can be read as one in <paramref name="other"/>.</summary>
    /// <remarks>
    /// "$" reads as USD, but in a shop that prices in AUD it means that shop's dollar. So too ¥, Rs and kr.
    /// </remarks>
    public bool ConvertsTo(Unit other) => Dimension == other.Dimension || KnownUnits.SharesSign(this, other);

    /// <summary>Converts, and rounds away the noise of doing so: 127 cm is exactly 50 in.</summary>
    public double Convert(double amount, Unit to) => Factor == to.Factor
        ? amount
        : double.Parse(
            (amount * Factor / to.Factor).ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Any currency of ISO 4217, for text that is known to name one.</summary>
    internal static Unit? FindCurrency(string code) => KnownUnits.FindCurrency(code);

    /// <summary>
    /// The unit of an amount such as "$900/mo", "3,50 € per kg" or "20% off"; null for any other text.
    /// </summary>
    internal static Unit? RateOf(ReadOnlySpan<char> amount) =>
        amount.Length < 40 && RateTail().IsMatch(amount) && RateTail().Match(amount.ToString()) is var tail
            && Quantity.TryParse(amount[..tail.Index], null, out var plain)
            && plain.Unit is { IsCurrency: true } or { Symbol: "%" }
            ? plain.Unit with { Symbol = plain.Unit.Symbol + tail.Value, Tail = tail.Value }
            : null;

    [GeneratedRegex(
        @"(( ?/ ?| per | an? )\p{L}{1,10}\.?| (pcm|pw|each|off))$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex RateTail();
}
