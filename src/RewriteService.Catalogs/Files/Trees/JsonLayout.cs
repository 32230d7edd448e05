using System.Text.Json;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>Finds the items of a file that is one JSON object, such as the answer of a shop's API.</summary>
internal sealed class JsonLayout
{
    /// <summary>Ends the path of an object whose members are all arrays of items.</summary>
    public const char AnyGroup = '*';

    private const int MaxDepth = 4;
    private const int ObjectsToJudgeBy = 10;

    private readonly List<(string Path, long Items, long Length)> _collections = [];

    /// <summary>
    /// The dotted path of the largest collection of objects; null if each top-level object is an item.
    /// </summary>
    public string? Path => _collections.Count == 0 ? null : _collections.MaxBy(collection => collection.Length).Path;

    public static JsonLayout Of(JsonCursor json)
    {
        var layout = new JsonLayout();
        if (json.Token != JsonTokenType.StartObject)
        {
            return layout;
        }

        layout.SurveyObject(json, "", depth: 1);
        return json.IsAtEnd ? layout : new JsonLayout();
    }

    /// <summary>The collections that are not read if that one is.</summary>
    public IEnumerable<string> Others(string path) => _collections
        .Select(other => other.Path)
        .Where(other => path != "" && !Node.LeadsTo(path, other));

    private static bool AreAlike(HashSet<string?> keys, HashSet<string?> others) =>
        keys.Count(others.Contains) >= 0.7 * Math.Max(keys.Count, others.Count);

    /// <summary>
    /// An array of objects is a collection. Returns the keys of its first objects, or null if it is empty.
    /// </summary>
    private HashSet<string?>? SurveyArray(JsonCursor json, string path)
    {
        var start = json.Consumed;
        HashSet<string?>? keys = null;
        long objects = 0;
        foreach (var _ in json.Members())
        {
            keys ??= [];
            objects += json.Token == JsonTokenType.StartObject ? 1 : 0;
            if (json.Token != JsonTokenType.StartObject || objects > ObjectsToJudgeBy)
            {
                json.Skip();
                continue;
            }

            foreach (var key in json.Members())
            {
                keys.Add(key);
                json.Skip();
            }
        }

        if (objects > 0)
        {
            _collections.Add((path, objects, json.Consumed - start));
        }

        return keys;
    }

    /// <summary>
    /// An object is a collection if its members, keyed by id, all start alike, or if they are all arrays of like
    /// objects. Returns the name of its first member.
    /// </summary>
    private string? SurveyObject(JsonCursor json, string path, int depth)
    {
        var start = json.Consumed;
        var found = _collections.Count;
        string? firstName = null;
        HashSet<string?> starts = [];
        HashSet<string?>? groupKeys = null;
        var areGroups = true;
        long members = 0;
        foreach (var name in json.Members())
        {
            firstName ??= name;
            members++;
            var token = depth < MaxDepth ? json.Token : JsonTokenType.None;
            starts.Add(
                token == JsonTokenType.StartObject ? SurveyObject(json, Node.Join(path, name!), depth + 1) : null);
            areGroups &= token == JsonTokenType.StartArray;
            if (token == JsonTokenType.StartArray)
            {
                var keys = SurveyArray(json, Node.Join(path, name!));
                groupKeys ??= keys;
                areGroups &= keys is null || (keys.Count > 0 && AreAlike(keys, groupKeys!));
            }
            else if (token != JsonTokenType.StartObject)
            {
                json.Skip();
            }
        }

        var inner = _collections[found..];
        areGroups &= inner.Count > 1;
        var isKeyed = members > 1 && starts.Count == 1 && !starts.Contains(null)
            && !inner.Exists(collection => collection.Items > 10 * members);
        if (areGroups || isKeyed)
        {
            _collections.RemoveRange(found, inner.Count);
            _collections.Add(isKeyed
                ? (path, members, json.Consumed - start)
                : (Node.Join(path, $"{AnyGroup}"), inner.Sum(group => group.Items), json.Consumed - start));
        }

        return firstName;
    }
}
