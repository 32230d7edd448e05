using System.Text.Json;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>Finds the items of a file that is one JSON object, such as the answer of a shop's API.</summary>
internal sealed class JsonLayout
{
    private const int MaxDepth = 4;

    private readonly List<(string Path, long Items, long Length)> _collections = [];

    /// <summary>The dotted path of the largest collection of objects; null if each top-level object is itself an item.</summary>
    public string? Path { get; private set; }

    /// <summary>Other collections, which are not read.</summary>
    public IReadOnlyList<string> Rivals { get; private set; } = [];

    public static JsonLayout Of(JsonCursor json)
    {
        var layout = new JsonLayout();
        if (json.Token == JsonTokenType.StartObject)
        {
            layout.Survey(json, "", depth: 1);
            if (json.Token == JsonTokenType.None && layout._collections.Count > 0)
            {
                var path = layout.Path = layout._collections.MaxBy(collection => collection.Length).Path;
                layout.Rivals = [.. layout._collections
                    .Where(other => other.Items > 1 && path != "" && !$"{other.Path}.".StartsWith($"{path}.", StringComparison.Ordinal))
                    .Select(other => other.Path)];
            }
        }

        return layout;
    }

    public static string Join(string path, string name) => path.Length == 0 ? name : $"{path}.{name}";

    /// <summary>An array of objects is a collection, and so is an object whose members, keyed by id, all start alike.</summary>
    /// <returns>The name of the first member.</returns>
    private string? Survey(JsonCursor json, string path, int depth)
    {
        var start = json.Consumed;
        var isArray = json.Token == JsonTokenType.StartArray;
        var found = _collections.Count;
        string? firstName = null;
        HashSet<string?> shapes = [];
        long objects = 0;
        foreach (var name in json.Members())
        {
            firstName ??= name;
            objects += json.Token == JsonTokenType.StartObject ? 1 : 0;
            string? shape = null;
            if (name is not null && depth < MaxDepth && json.IsNested)
            {
                shape = Survey(json, Join(path, name), depth + 1);
            }
            else
            {
                json.Skip();
            }

            if (shapes.Count < 2)
            {
                shapes.Add(shape);
            }
        }

        if (isArray ? objects > 0 : objects > 1 && shapes.Count == 1 && !shapes.Contains(null) && !HasLargeCollection(found, objects))
        {
            _collections.RemoveRange(found, _collections.Count - found);
            _collections.Add((path, objects, json.Consumed - start));
        }

        return firstName;
    }

    private bool HasLargeCollection(int from, long members) => _collections.Skip(from).Any(inner => inner.Items > 10 * members);
}
