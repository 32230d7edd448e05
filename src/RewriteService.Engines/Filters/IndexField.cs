using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <summary>A field of a shop's index. Of a plain one, such as the id, we know only its name.</summary>
internal class IndexField(string name, FieldType type)
{
    public string Name => name;

    public FieldType Type => type;

    /// <summary>Whether the index can test a range of its values.</summary>
    public bool IsOrdered => type is FieldType.Number or FieldType.Date;

    /// <summary>What a request calls it.</summary>
    public virtual string Label => name;

    public virtual bool IsMultiValued => false;

    /// <summary>Whether it belongs to the variants in a document that is a product.</summary>
    public virtual bool IsOfVariants => false;

    /// <summary>The array within one element of which the index matches it; null if there is none.</summary>
    public virtual string? NestedIn => null;

    /// <summary>Its name within that element.</summary>
    public string InnerName => NestedIn is { } path ? name[(path.Length + 1)..] : name;

    /// <summary>Whether the field may be an integer one, for all that the catalog shows.</summary>
    public virtual bool IsWhole => false;

    /// <summary>False if the index may hold as integers what we write as text.</summary>
    public virtual bool IsTypeKnown => false;

    /// <summary>The catalog's values as the index holds them. Spellings of one value share a code.</summary>
    public virtual IEnumerable<(Scalar Held, int Code)> Catalog => [];

    public static bool IsUnder(string name, string? path) =>
        path is not null && name.StartsWith(path + ".", StringComparison.Ordinal);

    /// <summary>Some value of the right type.</summary>
    public Match Placeholder() => Type == FieldType.Date ? new(this, [], [new(0, 0)]) : new(this, [AnyValue], []);

    /// <summary>Whether a 32-bit field might take some other number of the catalog for this one.</summary>
    public virtual bool SharesItsFloat(double held) => true;

    /// <summary>The fewest ranges that admit the same numbers of the catalog, in ascending order.</summary>
    public List<Interval> Join(IEnumerable<Interval> ranges)
    {
        List<Interval> joined = [];
        foreach (var range in ranges.OrderBy(range => range.Min))
        {
            if (joined is [.., var last] && (range.Min <= last.Max || AreNeighbours(last.Max, range.Min)))
            {
                joined[^1] = last with { Max = Math.Max(last.Max, range.Max) };
            }
            else
            {
                joined.Add(range);
            }
        }

        return joined;
    }

    /// <summary>Whether these are quantities, with no number of the catalog between them.</summary>
    protected virtual bool AreNeighbours(double lower, double higher) => false;

    private Scalar AnyValue => Type switch
    {
        FieldType.Number => 0.0,
        FieldType.Boolean => true,
        _ => new Scalar("none"),
    };
}
