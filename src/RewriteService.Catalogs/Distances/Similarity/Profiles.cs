namespace RewriteService.Catalogs.Distances.Similarity;

/// <summary>
/// A sparse vector for each value of one attribute, which describes the items that carry the value. One vector at a time is
/// spread out as the probe, so that comparing another with it costs a step for each of that other's features.
/// </summary>
/// <param name="squares">Each vector's squared length, which includes any features too light to have been kept.</param>
internal sealed class Profiles(int[] starts, Profiles.Feature[] features, float[] squares, int dimensions)
{
    private readonly float[] _probe = new float[dimensions];

    public int Count => squares.Length;

    /// <summary>The squared distance from one value to each of the others.</summary>
    public void Compare(int value, ReadOnlySpan<int> others, Span<float> gaps)
    {
        AddToProbe(value, 1);
        for (var i = 0; i < others.Length; i++)
        {
            gaps[i] = Math.Max(0, squares[value] + squares[others[i]] - 2 * DotProbe(others[i]));
        }

        ClearProbe(value);
    }

    /// <summary>Where each value lies along the line between two of them.</summary>
    public void Project(int start, int end, ReadOnlySpan<int> values, Span<float> positions)
    {
        AddToProbe(end, 1);
        AddToProbe(start, -1);
        for (var i = 0; i < values.Length; i++)
        {
            positions[i] = DotProbe(values[i]);
        }

        ClearProbe(start);
        ClearProbe(end);
    }

    private ReadOnlySpan<Feature> Of(int value) => features.AsSpan(starts[value]..starts[value + 1]);

    private float DotProbe(int value)
    {
        var (probe, sum) = (_probe, 0f);
        foreach (var feature in Of(value))
        {
            sum += feature.Weight * probe[feature.Dimension];
        }

        return sum;
    }

    private void AddToProbe(int value, float sign)
    {
        foreach (var feature in Of(value))
        {
            _probe[feature.Dimension] += sign * feature.Weight;
        }
    }

    private void ClearProbe(int value)
    {
        foreach (var feature in Of(value))
        {
            _probe[feature.Dimension] = 0;
        }
    }

    internal readonly record struct Feature(int Dimension, float Weight);
}
