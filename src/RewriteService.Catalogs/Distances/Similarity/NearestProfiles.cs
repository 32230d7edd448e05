namespace RewriteService.Catalogs.Distances.Similarity;

/// <summary>
/// Each value's nearest few. Few values are all compared with each other. Many are halved again and again along the line
/// between two of them, and compared only within the small groups that remain; several such trees make up for what one
/// separates by chance. That takes n log n steps, and finds most of the true nearest.
/// </summary>
internal sealed class NearestProfiles
{
    private const int Trees = 6;
    private const int GroupSizePerNeighbour = 4;

    private readonly Profiles _profiles;
    private readonly int _keep;
    private readonly Near[] _nearest;
    private readonly float[] _scratch;
    private readonly CancellationToken _cancellation;

    public NearestProfiles(Profiles profiles, int keep, CancellationToken cancellation)
    {
        (_profiles, _keep, _cancellation) = (profiles, Math.Min(keep, profiles.Count - 1), cancellation);
        _scratch = new float[profiles.Count];
        _nearest = new Near[profiles.Count * _keep];
        Array.Fill(_nearest, new Near(int.MaxValue, float.PositiveInfinity));

        int[] values = [.. Enumerable.Range(0, profiles.Count)];
        if (values.Length <= Trees * GroupSizePerNeighbour * keep)
        {
            CompareAll(values);
            return;
        }

        var random = new Random(0);
        for (var tree = 0; tree < Trees; tree++)
        {
            Split(values, random);
        }
    }

    /// <summary>Nearest first; of two as near, the lower code, which for text is the commoner value.</summary>
    public ReadOnlySpan<Near> this[int value] => _nearest.AsSpan(value * _keep, _keep);

    /// <summary>Leaves groups of at least twice the number to keep, so every value's row fills.</summary>
    private void Split(Span<int> values, Random random)
    {
        if (values.Length <= GroupSizePerNeighbour * _keep)
        {
            CompareAll(values);
            return;
        }

        var start = random.Next(values.Length);
        var end = (start + random.Next(1, values.Length)) % values.Length;
        var positions = _scratch.AsSpan(0, values.Length);
        _profiles.Project(values[start], values[end], values, positions);
        positions.Sort(values);
        Split(values[..(values.Length / 2)], random);
        Split(values[(values.Length / 2)..], random);
    }

    private void CompareAll(ReadOnlySpan<int> values)
    {
        _cancellation.ThrowIfCancellationRequested();
        for (var i = 1; i < values.Length; i++)
        {
            _profiles.Compare(values[i], values[..i], _scratch);
            for (var j = 0; j < i; j++)
            {
                Offer(values[i], new Near(values[j], _scratch[j]));
                Offer(values[j], new Near(values[i], _scratch[j]));
            }
        }
    }

    private void Offer(int value, Near candidate)
    {
        var row = _nearest.AsSpan(value * _keep, _keep);
        if (!candidate.IsBefore(row[^1]))
        {
            return;
        }

        foreach (var near in row)
        {
            if (near.Value == candidate.Value)
            {
                return;
            }
        }

        var place = row.Length - 1;
        for (; place > 0 && candidate.IsBefore(row[place - 1]); place--)
        {
            row[place] = row[place - 1];
        }

        row[place] = candidate;
    }

    /// <param name="Gap">The squared distance between the two profiles.</param>
    internal readonly record struct Near(int Value, float Gap)
    {
        public bool IsBefore(Near other) => Gap < other.Gap || (Gap == other.Gap && Value < other.Value);
    }
}
