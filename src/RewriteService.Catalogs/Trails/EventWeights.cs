using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Trails;

/// <summary>
/// How much an event says about what a shopper wants. Every analytics tool has its own names, so they match by a part.
/// </summary>
internal sealed class EventWeights(RowReader rows, Oddities oddities)
{
    private const int NoChoice = 0;
    private const int View = 1;
    private const int Cart = 3;
    private const int Purchase = 6;

    /// <summary>
    /// The first to match counts, which keeps remove_from_cart and view_item_list from passing for a choice.
    /// </summary>
    private static readonly (int Weight, string[] Parts)[] Kinds =
    [
        (NoChoice, ["impression", "hover", "scroll", "remove", "delete", "refund", "return", "cancel", "item_list"]),
        (Purchase, ["purchase", "order", "buy", "bought", "transaction"]),
        (Cart, ["cart", "basket", "bag", "checkout", "wishlist"]),
        (View, ["view", "click", "watch", "detail", "select", "search", "query"]),
    ];

    private readonly Dictionary<string, int?> _known = new(StringComparer.OrdinalIgnoreCase) { [""] = View };

    public int Of(ReadOnlySpan<char> name)
    {
        if (!_known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var weight))
        {
            weight = _known[name.ToString()] = Match(name.ToString());
        }

        return weight ?? Unknown(name.ToString());
    }

    private static int? Match(string name) => Kinds
        .Where(kind => kind.Parts.Any(part => name.Contains(part, StringComparison.OrdinalIgnoreCase)))
        .Select(kind => (int?)kind.Weight)
        .FirstOrDefault();

    private int Unknown(string name)
    {
        oddities.Add($"event {name}", () =>
            $"{rows.Place}: the event {Excerpt.Of(name)} is not view, cart or purchase, and counts as a view");
        return View;
    }
}
