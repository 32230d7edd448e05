namespace RewriteService.Core.Statistics;

/// <summary>Many short lists in two flat arrays. Row i runs from Starts[i] to Starts[i + 1].</summary>
internal sealed class Rows<T>(int[] starts, T[] items)
{
    public static Rows<T> Empty { get; } = new([0], []);

    public int[] Starts { get; } = starts;

    public T[] Items { get; } = items;

    public int Count => Starts.Length - 1;

    public ReadOnlySpan<T> this[int row] => Items.AsSpan(Starts[row]..Starts[row + 1]);

    public Rows(IEnumerable<IEnumerable<T>> rows)
        : this(Flatten(rows, out var items), items)
    {
    }

    private static int[] Flatten(IEnumerable<IEnumerable<T>> rows, out T[] items)
    {
        List<int> starts = [0];
        List<T> all = [];
        foreach (var row in rows)
        {
            all.AddRange(row);
            starts.Add(all.Count);
        }

        items = [.. all];
        return [.. starts];
    }
}
