using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>Lays an item's fields out as fields: nested ones under dotted names, repeated ones as lists.</summary>
internal sealed class Flattener(ColumnSet columns, Row row)
{
    private static readonly HashSet<string> NameKeys = new(["name", "key", "attribute_name", "attribute_code"], Names.Comparer);
    private static readonly HashSet<string> ValueKeys = new(["value", "values", "option", "options", "attribute_value"], Names.Comparer);
    private static readonly HashSet<string> AmountKeys = new(["value", "amount"], Names.Comparer);
    private static readonly HashSet<string> UnitKeys = new(["unit", "currency", "currencyCode", "currency_code"], Names.Comparer);

    private readonly Dictionary<(string Parent, string Name), string> _paths = [];

    /// <summary>
    /// Whether a field such as {"name": "Color", "value": "Red"} becomes the column Color. An index has no such field to filter on.
    /// </summary>
    public bool PairsBecomeColumns { get; init; } = true;

    public void Add(IReadOnlyList<Node> fields, string parent = "") => Add(fields, parent, inList: false);

    private static Node? Child(IReadOnlyList<Node> fields, HashSet<string> names)
    {
        for (var i = 0; i < fields.Count; i++)
        {
            if (fields[i].Text.Length > 0 && names.Contains(fields[i].Name))
            {
                return fields[i];
            }
        }

        return null;
    }

    /// <summary>An amount keeps the unit that stands beside it, so that grams and kilograms do not mix.</summary>
    private static string WithUnit(Node amount, IReadOnlyList<Node> beside) =>
        amount.Text is [.., >= '0' and <= '9'] && Child(beside, UnitKeys) is { } unit && Unit.Find(unit.Text) is not null
            ? $"{amount.Text} {unit.Text}"
            : amount.Text;

    private void Add(IReadOnlyList<Node> fields, string parent, bool inList)
    {
        foreach (var field in fields)
        {
            if (PairsBecomeColumns && field.Children.Count > 0 && TryAddPair(field))
            {
                continue;
            }

            var path = PathOf(parent, field.Name);
            if (field.Children.Count == 0 || field.Text.Length > 0)
            {
                var text = WithUnit(field, AmountKeys.Contains(field.Name) ? fields : field.Children);
                row.Add(columns.GetOrAdd(path), text, field.Kind, inList || field.InArray);
            }

            if (field.Children.Count > 0)
            {
                Add(field.Children, path, inList || field.InArray);
            }
        }
    }

    private bool TryAddPair(Node field)
    {
        if (Child(field.Children, NameKeys) is not { } name || (field.Text.Length == 0 && Child(field.Children, ValueKeys) is null))
        {
            return false;
        }

        var column = columns.GetOrAdd(name.Text);
        foreach (var value in field.Children.Where(child => ValueKeys.Contains(child.Name)).Prepend(field))
        {
            row.Add(column, WithUnit(value, field.Children), value.Kind);
        }

        return true;
    }

    private string PathOf(string parent, string name)
    {
        // Dumps of an Elasticsearch index wrap each item in _source.
        if (parent.Length == 0)
        {
            return name == "_source" ? "" : name;
        }

        return _paths.TryGetValue((parent, name), out var path) ? path : _paths[(parent, name)] = $"{parent}.{name}";
    }
}
