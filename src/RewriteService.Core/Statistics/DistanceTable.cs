using RewriteService.Core.Collections;
using RewriteService.Core.Values;

namespace RewriteService.Core.Statistics;

/// <summary>Where a distance came from. Where two name one pair, the earlier in this list wins. Snapshots store the numbers.</summary>
public enum DistanceSource : byte
{
    Listed = 0,
    Order = 1,
    Trails = 2,
    Catalog = 3,

    /// <summary>Computed from two numbers; never stored.</summary>
    Relative = 4,

    /// <summary>Nothing is known of the pair, so it is at 1; never stored.</summary>
    Default = 5,
}

/// <summary>How far <paramref name="To"/> is for someone who asked for <paramref name="From"/>, which the catalog may lack.</summary>
public readonly record struct ValueDistance(string Attribute, Scalar From, Scalar To, double Distance, DistanceSource Source);

/// <summary>
/// One attribute's stored distances: for each value a row of others, nearest first. The rows of values that the catalog
/// lacks follow those of its own.
/// </summary>
internal sealed class DistanceTable
{
    private readonly Dictionary<string, int> _absentRows = new(Names.Comparer);

    public DistanceTable(Rows<int> neighbours, double[] distances, DistanceSource[] sources, string[] absentValues)
    {
        Neighbours = neighbours;
        Distances = distances;
        Sources = sources;
        AbsentValues = absentValues;
        for (var i = 0; i < absentValues.Length; i++)
        {
            _absentRows.TryAdd(absentValues[i], neighbours.Count - absentValues.Length + i);
        }
    }

    public static DistanceTable Empty { get; } = new(Rows<int>.Empty, [], [], []);

    public Rows<int> Neighbours { get; }

    /// <summary>Parallel to the items of <see cref="Neighbours"/>, as is <see cref="Sources"/>.</summary>
    public double[] Distances { get; }

    public DistanceSource[] Sources { get; }

    public string[] AbsentValues { get; }

    /// <summary>Where in the flat arrays the row of a value lies; an empty range if it has none.</summary>
    public Range RowOf(int code) => code >= 0 && code < Neighbours.Count ? Neighbours.Starts[code]..Neighbours.Starts[code + 1] : default;

    public Range RowOfAbsent(string value) => RowOf(_absentRows.GetValueOrDefault(value, -1));
}
