using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>
/// Options that a product names in "options", and that its variants give as option1, option2 and so on.
/// </summary>
internal sealed class NumberedOptions
{
    /// <summary>The value of the one option that Shopify gives a product with none.</summary>
    public const string NoValue = "Default Title";

    private readonly List<(string Name, bool IsTaken)> _names = [];

    public NumberedOptions(IEnumerable<Node> product, IEnumerable<Node> variants)
    {
        if (variants.Any(variant => variant.Children.Any(node => NumberOf(node) == 1)))
        {
            _names.AddRange(
                from option in product.Where(node => node.Name == "options").Take(9)
                let name = option.Child(Pairs.NameKeys)?.Text ?? option.Text
                select (name, product.Any(node => Names.Same(node.Name, name))));
        }
    }

    /// <summary>Whether the node only pools the values that the variants give one by one.</summary>
    public bool Replaces(Node node) => _names.Count > 0 && node is { Name: "options", Children.Count: > 0 };

    public void Add(Row row, Node variant, ColumnSet columns)
    {
        foreach (var node in variant.Children)
        {
            if (_names.ElementAtOrDefault(NumberOf(node) - 1) is ({ Length: > 0 } name, var isTaken)
                && node.Text is not ("" or NoValue))
            {
                row.Add(columns.OptionColumn(name, isTaken), node.Text);
            }
        }
    }

    private static int NumberOf(Node node) =>
        node.Name is ['o', 'p', 't', 'i', 'o', 'n', >= '1' and <= '9' and var digit] ? digit - '0' : 0;
}
