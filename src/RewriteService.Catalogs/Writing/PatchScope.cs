using RewriteService.Catalogs.Inference;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Writing;

/// <summary>Finds what a patch of a whole product must not hold, as it would not do what was meant.</summary>
internal sealed class PatchScope(RowRules rules)
{
    private readonly Dictionary<string, bool> _namesVariant = new(Names.Comparer);

    /// <summary>Whether the record gives the array of variants, or an object around it, with nothing inside.</summary>
    public bool EmptiesVariants(IReadOnlyList<Node> nodes, string parent = "")
    {
        var onPath = nodes
            .Where(node => Node.LeadsTo(Node.Join(parent, node.Name), rules.Table.VariantsPath))
            .ToList();
        return onPath.Count > 0
            && (onPath.TrueForAll(node => node.Children.Count == 0)
                || onPath.Exists(node => EmptiesVariants(node.Children, Node.Join(parent, node.Name))));
    }

    /// <summary>Whether a caller who gives this column, even empty or misspelt, means one variant.</summary>
    public bool NamesVariant(string column)
    {
        if (!_namesVariant.TryGetValue(column, out var names))
        {
            _namesVariant[column] = names = IsOwnId(column) || IsOtherId(column);
        }

        return names;
    }

    private bool IsOwnId(string column) => rules.Naming.Id is { Length: > 0 } id
        && (Names.Same(column, id) || (!rules.Columns.Has(column) && Names.Nearest(column, [id]) is not null));

    /// <summary>A SKU or a barcode that the table does not take as its id.</summary>
    private bool IsOtherId(string column) =>
        new ColumnName(column).IsId
        && !Names.Same(column, rules.Naming.Product)
        && (rules.Table.VariantsPath is not { } variants || Node.IsUnder(column, variants))
        && !rules.Plan.Attributes.Any(attribute => attribute.Columns.Contains(column, Names.Comparer));
}
