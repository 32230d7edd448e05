using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Core.Words;

namespace RewriteService.Tables;

/// <summary>A table as GET /tables lists it.</summary>
internal class TableSummary
{
    private readonly Table _table;

    internal TableSummary(Table table, ServedTables? served)
    {
        _table = table;
        ReloadError = served?.ReloadErrors.GetValueOrDefault(table.Name);
        Stale = served?.LoadedAs(table).Stale?.Detail;
    }

    [JsonPropertyOrder(-1)]
    public string Name => _table.Name;

    [JsonPropertyOrder(-1)]
    public string Snapshot => _table.SnapshotId;

    [JsonPropertyOrder(-1)]
    public DateTimeOffset BuiltAt => _table.BuiltAt;

    [Description("Only for a changed table: the position of the last write to it.")]
    [JsonPropertyOrder(-1)]
    public long? Position => _table.Position;

    [JsonPropertyOrder(-1)]
    public int Items => _table.Items;

    [Description("Only where the items are variants: how many products they make.")]
    [JsonPropertyOrder(-1)]
    public int? Products => _table.Products;

    [Description("With products: what a request counts unless it says otherwise, item or product.")]
    [JsonPropertyOrder(-1)]
    public string? CountBy => Products is null ? null : AttributeDetails.Word(_table.Definition.CountBy);

    [Description("The distinct combinations of values; absent without a joint histogram.")]
    [JsonPropertyOrder(-1)]
    public int? Cells => _table.Joint?.Cells;

    [Description("Words that point a text query at the table.")]
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<string> Names => _table.Definition.Names;

    [JsonPropertyOrder(-1)]
    public string DefaultAlgorithm => Algorithm.DefaultFor(_table).Name;

    [JsonPropertyOrder(-1)]
    public ReloadError? ReloadError { get; }

    [Description("Why the table lacks changes, and so answers no query.")]
    [JsonPropertyOrder(-1)]
    public string? Stale { get; }
}

/// <summary>A table as GET /tables/{table} and 'inspect --json' describe it.</summary>
internal sealed class TableDetails : TableSummary
{
    internal TableDetails(Table table, ServedTables? served = null)
        : base(table, served)
    {
        Id = table.Definition.IdColumn;
        Product = table.Definition.ProductColumn;
        Variants = table.Definition.VariantsPath;
        Words = [.. table.Definition.Words.Select(words => words.Column)];
        Language = Words.Count > 0 ? Analyzer.For(table.Definition.Language)?.Name : null;
        Attributes = [.. table.Attributes.Select(attribute => new AttributeDetails(attribute))];
        var dependencies = table.Dependencies.Select(one => new DependencyDetails(table, one));
        Dependencies = [.. dependencies.OrderByDescending(one => one.Coverage)];
        Ignored = table.Definition.Ignored;
    }

    [Description("The column that identifies an item.")]
    public string? Id { get; }

    [Description("The column that the variants of one product share.")]
    public string? Product { get; }

    [Description("The nested array whose elements are the variants.")]
    public string? Variants { get; }

    [Description("The columns whose words count, beside the attributes' values. With none, no words count.")]
    public IReadOnlyList<string> Words { get; }

    [Description("With words: the language of their stems and stop words.")]
    public string? Language { get; }

    public IReadOnlyList<AttributeDetails> Attributes { get; }

    public IReadOnlyList<DependencyDetails> Dependencies { get; }

    [Description("The catalog's columns that are not attributes, and why.")]
    public IReadOnlyList<IgnoredColumn> Ignored { get; }
}

internal sealed class AttributeDetails
{
    private const int CommonestListed = 20;

    private readonly TableAttribute _attribute;
    private readonly int[] _held;

    internal AttributeDetails(TableAttribute attribute)
    {
        _attribute = attribute;

        // A written table keeps a value that no item has any more.
        _held = [.. Enumerable.Range(0, attribute.Values.Count).Where(code => attribute.Histogram.Count(code) > 0)];
        Commonest =
        [
            .. _held.OrderByDescending(attribute.Histogram.Count)
                .Take(CommonestListed)
                .Select(code => new ValueCount(Shown(code), attribute.Histogram.Count(code))),
        ];
    }

    public string Name => _attribute.Name;

    public string Type => Word(_attribute.Definition.Type);

    public bool MultiValued => _attribute.IsMultiValued;

    public int Distinct => _held.Length;

    public int Missing => _attribute.Histogram.Missing;

    [Description("The least number, or the first date in ISO 8601.")]
    public Scalar? Min => HasRange ? Shown(_held[0]) : (Scalar?)null;

    public Scalar? Max => HasRange ? Shown(_held[^1]) : (Scalar?)null;

    [Description("For a date: how the catalog writes it.")]
    public string? Format =>
        _attribute.Definition is { Type: AttributeType.Date } date ? Word(date.DateFormat) : null;

    [Description("For a tree: what parts the levels of a path.")]
    public string? Path => _attribute.Definition.PathSeparator;

    public string? Unit => _attribute.Definition.Unit;

    [Description("The attribute's name in the search index.")]
    public string Field => _attribute.Definition.EffectiveField;

    public string Distance => Word(_attribute.Definition.EffectiveDistance);

    [Description("In the attribute's unit; days for a date, and km for a place.")]
    public double? Scale => _attribute.Definition.Scale;

    public string? Prefer => _attribute.Definition.Prefer is { } side ? Word(side) : null;

    public IReadOnlyList<string>? Order => _attribute.Definition.Order is { Count: > 0 } order ? order : null;

    public double Weight => _attribute.Definition.Weight;

    public bool Locked => _attribute.Definition.Locked;

    public IReadOnlyList<ValueCount> Commonest { get; }

    private bool HasRange => _held.Length > 0 && _attribute.Values.Numbers.Length > 0 && _attribute.Kind.IsListable;

    public static string Word(Enum member) => JsonNamingPolicy.CamelCase.ConvertName(member.ToString());

    /// <summary>A label is shown as text, even "true", which callers of 1.0.0 expect.</summary>
    private Scalar Shown(int code) => _attribute.Values[code] is { Kind: ScalarKind.Text } label
        ? label
        : _attribute.Kind.Show(_attribute, _attribute.Values[code]);
}

internal sealed record ValueCount(Scalar Value, int Count);

internal sealed class DependencyDetails
{
    private readonly Table _table;
    private readonly Dependency _dependency;

    internal DependencyDetails(Table table, Dependency dependency)
    {
        _table = table;
        _dependency = dependency;
        var histogram = table.Attributes[dependency.Determinant].Histogram;
        var covered = Enumerable.Range(0, dependency.Count).Sum(i => histogram.Count(dependency[i].DeterminantCode));
        Coverage = Math.Round(covered / (double)Math.Max(1, table.Items), 4);
    }

    public string Determinant => _table.Attributes[_dependency.Determinant].Name;

    public string Dependent => _table.Attributes[_dependency.Dependent].Name;

    [Description("How many of the determinant's values imply a value of the dependent.")]
    public int Values => _dependency.Count;

    [Description("The share of all items that carry one of those values.")]
    public double Coverage { get; }
}

internal sealed record NeighbourDetails(
    Scalar Value,
    double Distance,
    [property: Description("listed, order, trails, catalog, relative, or default for an unknown pair.")] string Source);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(TableSummary[]))]
[JsonSerializable(typeof(TableDetails[]))]
[JsonSerializable(typeof(NeighbourDetails[]))]
internal sealed partial class TablesJson : JsonSerializerContext;
