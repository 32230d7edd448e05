using System.Text.Json;
using System.Text.RegularExpressions;
using RewriteService.Catalogs.Files.Text;
using RewriteService.Catalogs.Reading;
using RewriteService.Core;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>
/// JSON and JSON Lines: an array of objects, one object after another, or either of them inside a wrapper.
/// </summary>
internal sealed partial class JsonRows(TextFile file, ReadOptions options, Lazy<JsonLayout> layout, ReadContext context)
    : TreeRows(file.File.Path, context)
{
    private readonly TextStream _text = file.Open();
    private IEnumerator<Node>? _items;
    private bool _hasCollection;

    public override (long Done, long? Total) Position => _text.Position;

    public static RowOpener? For(TextFile file, ReadOptions options)
    {
        if (!JsonStart().IsMatch(file.Head) && !file.File.HasExtension(".json", ".jsonl", ".ndjson"))
        {
            return null;
        }

        var layout = new Lazy<JsonLayout>(() =>
        {
            using var text = file.Open();
            return file.File.HasExtension(".jsonl", ".ndjson") ? new JsonLayout() : JsonLayout.Of(new JsonCursor(text));
        });
        return context => new JsonRows(file, options, layout, context);
    }

    public static JsonRows OfDocuments(TextFile lines, ReadContext context) =>
        new(lines, new ReadOptions(), new Lazy<JsonLayout>(new JsonLayout()), context) { AreDocuments = true };

    public override string PlaceOf(long line) => AreDocuments ? $"{Source}, row {line}" : base.PlaceOf(line);

    public override void Dispose() => _text.Dispose();

    protected override void ReadHeader()
    {
        var path = options.Items ?? layout.Value.Path;
        _items = Items(new JsonCursor(_text), path).GetEnumerator();
        var unread = path is null ? [] : layout.Value.Others(path).ToList();
        if (unread.Find(other => other.EndsWith("categories", StringComparison.OrdinalIgnoreCase)) is { } categories)
        {
            ReadCategories(categories);
            unread.RemoveAll(other => other == categories && !Categories.IsEmpty);
        }

        if (options.Items is null && (unread.Count > 0 || path is [.., JsonLayout.AnyGroup]))
        {
            var others = unread.Count > 0 ? $", and not from {Excerpt.List(unread)}" : ", which is every array there";
            Context.Warn($"{Source}: the items were taken from {Excerpt.Of(path)}{others}. "
                + "To change that, set \"items\" in a table.json.");
        }
    }

    protected override IReadOnlyList<Node>? ReadRecord()
    {
        if (!_items!.MoveNext())
        {
            return null;
        }

        // A file for Elasticsearch's bulk API has such a line before each item.
        return _items.Current.Children is [{ Name: "index" or "create", Text: "" }] ? [] : _items.Current.Children;
    }

    [GeneratedRegex("""^(?>\s+|//[^\r\n]*|/\*.*?\*/)*(\{\s*["}/]|\[\s*[{\]/])""", RegexOptions.Singleline)]
    private static partial Regex JsonStart();

    /// <summary>
    /// Stops the cursor at each collection that the path leads to, and gives its key if it is a group.
    /// </summary>
    private static IEnumerable<string?> Find(JsonCursor json, string here, string path, string? group = null)
    {
        if (!json.IsNested || !(here.Length == 0 || Node.LeadsTo(here, path)))
        {
            json.Skip();
            return [];
        }

        var areGroups = Names.Same(Node.Join(here, $"{JsonLayout.AnyGroup}"), path);
        return Names.Same(here, path) ? [group] : json.Members().SelectMany(name => areGroups
            ? Find(json, path, path, name)
            : Find(json, name is null ? here : Node.Join(here, name), path));
    }

    private static Node With(Node item, string name, string? key) =>
        key is null ? item : item with { Children = [new Node(name, key), .. item.Children] };

    private void ReadCategories(string path)
    {
        using var text = file.Open();
        var json = new JsonCursor(text);
        foreach (var category in Find(json, "", path).SelectMany(_ => json.Members()).SelectMany(_ => json.Read()))
        {
            Categories.Add(category);
        }
    }

    private IEnumerable<Node> Items(JsonCursor json, string? path)
    {
        while (!json.IsAtEnd)
        {
            var items =
                path is null ? TopLevel(json) : Find(json, "", path).SelectMany(group => Collection(json, group));
            foreach (var item in items)
            {
                yield return item;
            }
        }

        if (path is not null && !_hasCollection)
        {
            throw new InputException($"{Source} has no array at {Excerpt.Of(path)}, where \"items\" points.");
        }
    }

    private IEnumerable<Node> TopLevel(JsonCursor json) =>
        json.Token == JsonTokenType.StartArray ? Collection(json, group: null) : [Item(json)];

    private IEnumerable<Node> Collection(JsonCursor json, string? group)
    {
        _hasCollection = true;
        return json.Members().Select(key => With(With(Item(json), "_id", key), "_group", group));
    }

    private Node Item(JsonCursor json)
    {
        Line = json.Line;
        return json.Token is JsonTokenType.StartObject or JsonTokenType.Null
            ? json.Read()[0]
            : throw new RowFault("expected an item, which is an object in { }.");
    }
}
