using System.Collections.Frozen;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>The categories that a file lists apart from its items, which name them by id.</summary>
internal sealed class CategoryTree
{
    private const string Column = "category";
    private const int MaxPathLength = 1000;

    private static readonly FrozenSet<string> IdKeys = Keys("id", "category_id", "categoryId");
    private static readonly FrozenSet<string> NameKeys = Keys("name", "title");
    private static readonly FrozenSet<string> ParentKeys = Keys("parentId", "parent_id", "parent");
    private static readonly FrozenSet<string> ItemKeys =
        Keys("categoryId", "category_id", "categoryIds", "category_ids");

    private readonly Dictionary<string, (string Name, string? Parent)> _categories = [];

    public bool IsEmpty => _categories.Count == 0;

    public void Add(Node category, string? parent = null)
    {
        var name = category.Child(NameKeys)?.Text ?? category.Text;
        if (category.Child(IdKeys) is { } id && name.Length > 0)
        {
            _categories.TryAdd(id.Text, (name, category.Child(ParentKeys)?.Text ?? parent));
            foreach (var child in category.Children)
            {
                Add(child, id.Text);
            }
        }
    }

    /// <summary>The record with the path of each category that it names, as "Garden > Tools".</summary>
    public IReadOnlyList<Node> WithNames(IReadOnlyList<Node> record) =>
        IsEmpty || record.Any(node => Names.Same(node.Name, Column))
            ? record
            : [.. record, .. record.Where(node => ItemKeys.Contains(node.Name)).Select(PathOf)];

    private static FrozenSet<string> Keys(params ReadOnlySpan<string> keys) => FrozenSet.Create(Names.Comparer, keys);

    private Node PathOf(Node reference)
    {
        var path = "";
        HashSet<string> seen = [];
        var id = reference.Text;
        while (id is not null && path.Length < MaxPathLength && seen.Add(id)
            && _categories.TryGetValue(id, out var known))
        {
            path = path.Length == 0 ? known.Name : $"{known.Name} > {path}";
            id = known.Parent;
        }

        return new Node(Column, path) { InArray = reference.InArray };
    }
}
