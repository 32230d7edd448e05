using System.Text.Json;
using System.Text.RegularExpressions;
using RewriteService.Catalogs.Files.Text;
using RewriteService.Catalogs.Reading;
using RewriteService.Core;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>JSON and JSON Lines: an array of objects, one object after another, or either of them inside a wrapper.</summary>
internal sealed partial class JsonRows(TextFile file, ReadOptions options, Lazy<JsonLayout> layout, ReadContext context)
    : RowReader(file.File.Path, context)
{
    private readonly TextStream _text = file.Open();
    private IEnumerator<Node>? _items;
    private Flattener? _flattener;
    private bool _pathFound;

    /// <summary>Whether the lines are a server's rows, whose fields keep the names that its filters know them by.</summary>
    private bool AreDocuments { get; init; }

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
        if (options.Items is null && layout.Value.Rivals.Count > 0)
        {
            Context.Warn($"{Source}: the items were taken from {Excerpt.Of(path)}, and not from {Excerpt.List(layout.Value.Rivals)}. "
                + "To change that, set \"items\" in a table.json.");
        }

        _flattener = new Flattener(Columns, Row) { PairsBecomeColumns = !AreDocuments };
        _items = Items(new JsonCursor(_text), path).GetEnumerator();
    }

    protected override bool ReadRow()
    {
        if (!_items!.MoveNext())
        {
            return false;
        }

        // A file for Elasticsearch's bulk API has such a line before each item.
        if (_items.Current.Children is not [{ Name: "index" or "create", Text: "" }])
        {
            _flattener!.Add(_items.Current.Children);
        }

        return true;
    }

    [GeneratedRegex("""^(?>\s+|//[^\r\n]*|/\*.*?\*/)*(\{\s*["}/]|\[\s*[{\]/])""", RegexOptions.Singleline)]
    private static partial Regex JsonStart();

    private IEnumerable<Node> Items(JsonCursor json, string? path)
    {
        while (json.Token != JsonTokenType.None)
        {
            foreach (var item in path is null ? TopLevel(json) : Find(json, "", path))
            {
                yield return item;
            }
        }

        if (path is not null && !_pathFound)
        {
            throw new InputException($"{Source} has no array at {Excerpt.Of(path)}, where \"items\" points.");
        }
    }

    private IEnumerable<Node> TopLevel(JsonCursor json) =>
        json.Token == JsonTokenType.StartArray ? Collection(json) : [Item(json)];

    private IEnumerable<Node> Find(JsonCursor json, string here, string path)
    {
        var isInside = here.Length == 0 || path.StartsWith($"{here}.", StringComparison.OrdinalIgnoreCase);
        if (!json.IsNested || !(isInside || Names.Same(here, path)))
        {
            json.Skip();
            return [];
        }

        _pathFound |= Names.Same(here, path);
        return Names.Same(here, path)
            ? Collection(json)
            : json.Members().SelectMany(name => Find(json, name is null ? here : JsonLayout.Join(here, name), path));
    }

    private IEnumerable<Node> Collection(JsonCursor json) => json.Members().Select(key =>
    {
        var item = Item(json);
        return key is null ? item : item with { Children = [new Node("_id", key), .. item.Children] };
    });

    private Node Item(JsonCursor json)
    {
        Line = json.Line;
        return json.Token is JsonTokenType.StartObject or JsonTokenType.Null
            ? json.Read()[0]
            : throw new RowFault("expected an item, which is an object in { }.");
    }
}
