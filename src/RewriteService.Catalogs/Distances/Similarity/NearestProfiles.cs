using System.Runtime.InteropServices;

namespace RewriteService.Catalogs.Distances.Similarity;

/// <summary>
/// Each value's nearest few. Few values are all compared with each other. Many are halved again and again along the line
/// between two of them, and compared only within the small groups that remain; several such trees make up for what one
/// separates by chance, and then each value is compared with its neighbours' neighbours. That takes n log n steps. It misses
/// some of the true nearest, and finds others nearly as near in their place.
/// </summary>
internal sealed class NearestProfiles
{
    private const int Trees = 4;
    private const int GroupSizePerNeighbour = 4;

    /// <summary>Up to this many values for each that is kept, comparing all pairs costs no more than the trees do.</summary>
    private const int AllPairsPerNeighbour = 32;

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
        if (values.Length <= AllPairsPerNeighbour * keep)
        {
            CompareAll(values);
            return;
        }

        var random = new Random(0);
        for (var tree = 0; tree < Trees; tree++)
        {
            Split(values, random);
        }

        MeetNeighboursOfNeighbours(values);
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

    /// <param name="values">In the order of the last tree, which keeps the profiles that are needed together in the cache.</param>
    private void MeetNeighboursOfNeighbours(int[] values)
    {
        var metBy = new int[values.Length];
        Array.Fill(metBy, -1);
        List<int> strangers = [];
        foreach (var value in values)
        {
            _cancellation.ThrowIfCancellationRequested();
            metBy[value] = value;
            foreach (var near in this[value])
            {
                metBy[near.Value] = value;
            }

            foreach (var near in this[value])
            {
                foreach (var next in this[near.Value])
                {
                    if (metBy[next.Value] != value)
                    {
                        metBy[next.Value] = value;
                        strangers.Add(next.Value);
                    }
                }
            }

            Compare(value, CollectionsMarshal.AsSpan(strangers));
            strangers.Clear();
        }
    }

    private void CompareAll(ReadOnlySpan<int> values)
    {
        _cancellation.ThrowIfCancellationRequested();
        for (var i = 1; i < values.Length; i++)
        {
            Compare(values[i], values[..i]);
        }
    }

    private void Compare(int value, ReadOnlySpan<int> others)
    {
        _profiles.Compare(value, others, _scratch);
        for (var i = 0; i < others.Length; i++)
        {
            Offer(value, new Near(others[i], _scratch[i]));
            Offer(others[i], new Near(value, _scratch[i]));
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
