using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>Looks at the arrays in a source's records, to find the one whose elements are variants.</summary>
internal sealed partial class ArraySurvey(string? wanted)
{
    private const int RecordsToJudgeBy = 1000;
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private readonly OrderedDictionary<string, Shape> _objects = new(Names.Comparer);
    private int _records;

    /// <summary>The paths of the nested arrays.</summary>
    public IReadOnlyList<string> Paths => [.. _objects.Where(shape => shape.Value.IsArray).Select(shape => shape.Key)];

    /// <summary>
    /// The wanted array; else the fullest that is named like variants; else the only one whose elements hold two
    /// things to ask for, as a price and its customer group are. Null if there is none such.
    /// </summary>
    public string? Variants => wanted is null ? NamedLikeVariants() ?? OnlyArrayOfOffers() : Find(wanted);

    public static ArraySurvey Of(RowSource source, string? wanted, ReadContext context)
    {
        var survey = new ArraySurvey(wanted);
        using var rows = source.Open(context with { Unpacking = new Unpacking { Survey = survey.Add } });
        rows.Read();
        return survey;
    }

    /// <summary>The keys of an array's elements, apart from their ids.</summary>
    public HashSet<string> KeysOf(string path) => _objects[path].Keys;

    private string? Find(string path)
    {
        // XML often wraps the repeated element in one more.
        var inner = _objects.GetValueOrDefault(path) is { IsArray: false, Keys: { Count: 1 } keys }
            ? Find(Node.Join(path, keys.Single()))
            : null;
        return inner ?? _objects.Keys.FirstOrDefault(known => Names.Same(known, path));
    }

    private string? NamedLikeVariants() => Paths
        .Where(path => VariantsName().IsMatch(path) && KeysOf(path).Count > 0)
        .MaxBy(path => _objects[path].Elements);

    private string? OnlyArrayOfOffers() => Paths
        .Where(path => _objects[path] is { Repeats: true, HasPairs: false } && !OtherName().IsMatch(path))
        .Where(path => KeysOf(path).Count(key => !LabelKey().IsMatch(key)) > 1)
        .ToList() is [var only] ? only : null;

    private bool Add(IReadOnlyList<Node> record)
    {
        Add(record, "");
        return ++_records < RecordsToJudgeBy || (wanted is not null && !_objects.ContainsKey(wanted));
    }

    private void Add(IReadOnlyList<Node> nodes, string parent)
    {
        foreach (var group in nodes.Where(node => node.Children.Count > 0 || node.InArray).GroupBy(node => node.Name))
        {
            var path = parent.Length == 0 && group.Key == "_source" ? "" : Node.Join(parent, group.Key);
            _objects.TryAdd(path, new Shape());
            var shape = _objects[path];
            shape.Repeats |= group.Count() > 1;
            foreach (var node in group)
            {
                shape.Elements++;
                shape.IsArray |= node.InArray || shape.Repeats;
                shape.HasPairs |= Pairs.NameOf(node) is not null;
                shape.Keys.UnionWith(node.Children.Select(child => child.Name).Where(key => !IdKey().IsMatch(key)));
                Add(node.Children, path);
            }
        }
    }

    [GeneratedRegex(@"(^|\.)(product_?)?(variants?|variations?|skus)(\.(edges|nodes|items))?$", AnyCase)]
    private static partial Regex VariantsName();

    /// <summary>What a product has several of at once, so that asking for two of them together makes sense.</summary>
    [GeneratedRegex("image|photo|picture|media|video|asset|file|link|review|comment|question|categor|collection|tag"
        + "|breadcrumb|related|similar|recommend|history|translation|ingredient|author|cast|crew|shipping|delivery|tax"
        + "|attribute|spec|feature|propert|param|option", AnyCase)]
    private static partial Regex OtherName();

    [GeneratedRegex("(name|title|label|slug|url|link|href|src|text|description|position|order|code)$", AnyCase)]
    private static partial Regex LabelKey();

    [GeneratedRegex("(^|_)(?i:id|sku|gtin|ean|barcode)$|[a-z]Id$")]
    private static partial Regex IdKey();

    private sealed class Shape
    {
        public HashSet<string> Keys { get; } = new(Names.Comparer);

        public long Elements { get; set; }

        public bool IsArray { get; set; }

        public bool Repeats { get; set; }

        public bool HasPairs { get; set; }
    }
}
