using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>A place in the records' tree, with its column once that is known.</summary>
internal sealed class Branch(string path)
{
    private readonly Dictionary<string, Branch> _children = [];

    public string Path => path;

    public int Column { get; set; } = -1;

    /// <summary>Whether the settings name it or a column below it, once that is known.</summary>
    public bool? IsListed { get; set; }

    public Branch this[string name]
    {
        get
        {
            if (!_children.TryGetValue(name, out var child))
            {
                // Dumps of an Elasticsearch index wrap each item in _source.
                child = _children[name] = path.Length == 0 && name == "_source" ? this : new(Node.Join(path, name));
            }

            return child;
        }
    }
}
