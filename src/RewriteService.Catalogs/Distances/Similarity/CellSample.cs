using RewriteService.Core.Joint;
using RewriteService.Core.Statistics;

namespace RewriteService.Catalogs.Distances.Similarity;

/// <summary>
/// The cells that carry each value of an attribute. A common value gets every n-th of its items; like cells lie together in
/// the joint histogram, so those cover its range evenly.
/// </summary>
internal sealed class CellSample
{
    private const int MaxItemsPerValue = 1024;

    private readonly int[] _starts;
    private readonly Pick[] _picks;

    public CellSample(JointHistogram joint, TableAttribute attribute)
    {
        var picks = Take(joint, attribute);
        _starts = new int[attribute.Values.Count + 1];
        picks.ForEach(pick => _starts[pick.Value + 1]++);
        for (var value = 1; value < _starts.Length; value++)
        {
            _starts[value] += _starts[value - 1];
        }

        var next = _starts[..^1];
        _picks = new Pick[picks.Count];
        picks.ForEach(pick => _picks[next[pick.Value]++] = pick.Pick);
    }

    public ReadOnlySpan<Pick> this[int value] => _picks.AsSpan(_starts[value].._starts[value + 1]);

    private static List<(int Value, Pick Pick)> Take(JointHistogram joint, TableAttribute attribute)
    {
        var histogram = attribute.Histogram;
        int[] strides =
            [.. Enumerable.Range(0, attribute.Values.Count).Select(value => (histogram.Count(value) - 1) / MaxItemsPerValue + 1)];
        var passed = new int[strides.Length];
        List<(int, Pick)> picks = [];
        for (var cell = 0; cell < joint.Cells; cell++)
        {
            var entry = joint.EntryAt(attribute.Index, cell);
            foreach (var value in histogram.CodesOf(in entry))
            {
                if ((passed[value] += joint.CountAt(cell)) >= strides[value])
                {
                    (var items, passed[value]) = Math.DivRem(passed[value], strides[value]);
                    picks.Add((value, new Pick(cell, items)));
                }
            }
        }

        return picks;
    }

    internal readonly record struct Pick(int Cell, int Items);
}
