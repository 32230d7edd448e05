using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Reading;

/// <summary>A field of one item in JSON or XML. Each element of an array is a node with the array's name.</summary>
internal sealed record Node(string Name, string Text = "", FieldKind Kind = FieldKind.Text)
{
    public IReadOnlyList<Node> Children { get; init; } = [];

    public bool InArray { get; init; }

    /// <summary>The first child that has text and one of these names.</summary>
    public Node? Child(IReadOnlySet<string> names) => Among(Children, names);

    public static Node? Among(IReadOnlyList<Node> nodes, IReadOnlySet<string> names)
    {
        for (var i = 0; i < nodes.Count; i++)
        {
            if (nodes[i].Text.Length > 0 && names.Contains(nodes[i].Name))
            {
                return nodes[i];
            }
        }

        return null;
    }

    public static string Join(string path, string name) => path.Length == 0 ? name : $"{path}.{name}";

    /// <summary>Whether a dotted name lies below a path.</summary>
    public static bool IsUnder(string name, string? path) =>
        name.Length > path?.Length && name[path.Length] == '.'
            && name.StartsWith(path, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a node is the one at a dotted path, or holds it.</summary>
    public static bool LeadsTo(string name, string? path) =>
        path is not null && (Names.Same(name, path) || IsUnder(path, name));
}
