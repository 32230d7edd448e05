using System.Collections.Frozen;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>
/// Objects that hold an attribute's name beside its value, such as {"name": "Color", "value": "Red"}.
/// </summary>
internal static class Pairs
{
    private static readonly string[] Subjects =
        ["attribute", "attr", "param", "parameter", "property", "spec", "specification", "feature", "characteristic"];

    public static FrozenSet<string> NameKeys { get; } = Keys(["name", "key"], ["name", "key", "code", "label"]);

    public static FrozenSet<string> ValueKeys { get; } =
        Keys(["value", "values", "val", "value_name", "option", "options"], ["value", "values", "val"]);

    /// <summary>The name, or null if the node is no pair. In XML the value may be the element's own text.</summary>
    public static string? NameOf(Node node) =>
        node.Child(NameKeys) is { } name && (node.Text.Length > 0 || node.Child(ValueKeys) is not null)
            ? name.Text
            : null;

    private static FrozenSet<string> Keys(string[] alone, string[] afterSubject) => Subjects
        .SelectMany(subject => afterSubject.SelectMany(key => new[] { $"{subject}_{key}", subject + key }))
        .Concat(alone)
        .ToFrozenSet(Names.Comparer);
}
