using System.Collections.Frozen;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>
/// Lays nodes out in a row: nested ones under dotted names, repeated ones as lists, pairs under their names.
/// </summary>
/// <param name="keepsFields">Whether the fields are an index's, which must stay as its filters know them.</param>
internal sealed class Flattener(ColumnSet columns, IReadOnlyList<string> listed, bool keepsFields)
{
    private static readonly FrozenSet<string> AmountKeys = FrozenSet.Create(Names.Comparer, "value", "amount");
    private static readonly FrozenSet<string> UnitKeys =
        FrozenSet.Create(Names.Comparer, "unit", "unitText", "currency", "currencyCode", "currency_code");

    /// <summary>From this many columns on, new ones are dropped.</summary>
    public int MaxColumns { get; init; } = int.MaxValue;

    /// <summary>The first column that was dropped.</summary>
    public string? Dropped { get; private set; }

    public void Add(Row row, IReadOnlyList<Node> nodes, Branch parent, bool inList = false)
    {
        var units = keepsFields ? null : UnitsIn(nodes);
        for (var i = 0; i < nodes.Count; i++)
        {
            var node = nodes[i];
            var branch = parent[node.Name];
            if (node.Children.Count > 0 && TryAddPair(row, node) && !IsListed(branch))
            {
                continue;
            }

            var unit = AmountKeys.Contains(node.Name) ? Node.Among(nodes, UnitKeys) : node.Child(UnitKeys);
            AddOwn(row, node, branch, inList || node.InArray, unit ?? units?.GetValueOrDefault(node.Name));
        }
    }

    /// <summary>Adds a node's text and its children, without asking whether it is a pair.</summary>
    public void AddOwn(Row row, Node node, Branch branch, bool inList = false, Node? unit = null)
    {
        if (node.Children.Count == 0 || node.Text.Length > 0)
        {
            branch.Column = branch.Column < 0 ? ColumnOf(branch.Path) : branch.Column;
            AddValue(row, branch.Column, node, unit, inList);
        }

        if (node.Children.Count > 0)
        {
            Add(row, node.Children, branch, inList);
        }
    }

    /// <summary>Fields such as weight_unit, by the name of the field that they are the unit of.</summary>
    private static Dictionary<string, Node>? UnitsIn(IReadOnlyList<Node> nodes)
    {
        Dictionary<string, Node>? units = null;
        for (var i = 0; i < nodes.Count; i++)
        {
            var node = nodes[i];
            if (node.Name is [_, _, .., '_', 'u', 'n', 'i', 't'] or [_, .., 'U', 'n', 'i', 't'])
            {
                (units ??= [])[node.Name[..^4].TrimEnd('_')] = node;
            }
        }

        return units;
    }

    /// <summary>An amount keeps the unit that stands beside it, so that grams and kilograms do not mix.</summary>
    private static void AddValue(Row row, int column, Node value, Node? unit, bool inList)
    {
        if (column >= 0)
        {
            var hasUnit = unit is not null && value.Text is [.., >= '0' and <= '9']
                && (Unit.Find(unit.Text) ?? Unit.FindCurrency(unit.Text)) is not null;
            row.Add(column, hasUnit ? $"{value.Text} {unit!.Text}" : value.Text, value.Kind, inList);
        }
    }

    private bool TryAddPair(Row row, Node node)
    {
        if (keepsFields || Pairs.NameOf(node) is not { } name)
        {
            return false;
        }

        var column = ColumnOf(name);
        foreach (var value in node.Children.Where(child => Pairs.ValueKeys.Contains(child.Name)).Prepend(node))
        {
            AddValue(row, column, value, node.Child(UnitKeys), inList: false);
        }

        return true;
    }

    private bool IsListed(Branch branch) => branch.IsListed ??=
        listed.Any(column => Node.LeadsTo(branch.Path, column));

    private int ColumnOf(string name)
    {
        if (columns.Count < MaxColumns || columns.Has(name))
        {
            return columns.GetOrAdd(name);
        }

        Dropped ??= name;
        return -1;
    }
}
