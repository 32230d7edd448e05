using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>A field of one item in JSON or XML. Each element of an array is a node with the array's name.</summary>
internal sealed record Node(string Name, string Text = "", FieldKind Kind = FieldKind.Text)
{
    public IReadOnlyList<Node> Children { get; init; } = [];

    public bool InArray { get; init; }
}
