namespace RewriteService.SampleGenerator;

/// <summary>One table of the shop.</summary>
/// <param name="columns">The header after sku and title.</param>
internal abstract class Department(string name, string skuPrefix, int size, string columns)
{
    public string Name => name;

    public string Columns => columns;

    public IReadOnlyList<Item> Stock(Dice dice) =>
        [.. Enumerable.Range(1001, size).Select(number => Make(dice) with { Sku = $"{skuPrefix}{number}" })];

    protected abstract Item Make(Dice dice);

    /// <summary>A price as shops set them: 34.99, or 749.99.</summary>
    protected static decimal Ticket(double price)
    {
        var step = price < 100 ? 5 : price < 600 ? 10 : 50;
        return Math.Max(1, (int)(price / step + 0.5)) * step - 0.01m;
    }
}

/// <param name="Kind">What a shopper tends to stay with from one item to the next: the panel, the use or the fit.</param>
/// <param name="Search">Words that someone who wants such an item might type.</param>
internal sealed record Item(string Title, Brand Brand, string Kind, decimal Price, string Search, object?[] Cells)
{
    public string Sku { get; init; } = "";
}

/// <param name="Share">Its weight in the catalog.</param>
/// <param name="Grade">From 0 for a budget brand to 1 for a premium one.</param>
/// <param name="Kinds">What it makes; a kind listed twice is twice as common.</param>
internal sealed record Brand(string Name, int Share, double Grade, params string[] Kinds);
