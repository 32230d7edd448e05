namespace RewriteService.Core.Collections;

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

    public Rows<T> Followed(T[][] by)
    {
        if (by.Length == 0)
        {
            return this;
        }

        var more = new Rows<T>(by);
        var laterStarts = more.Starts.Skip(1).Select(start => Items.Length + start);
        return new([.. Starts, .. laterStarts], [.. Items, .. more.Items]);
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

internal static class Rows
{
    /// <summary>For each number below <paramref name="limit"/>, the rows that hold it, ascending.</summary>
    public static Rows<int> Invert(this Rows<int> rows, int limit)
    {
        var starts = StartsOf(rows.Items, limit);
        var next = starts[..^1];
        var holders = new int[rows.Items.Length];
        for (var row = 0; row < rows.Count; row++)
        {
            foreach (var number in rows[row])
            {
                holders[next[number]++] = row;
            }
        }

        return new Rows<int>(starts, holders);
    }

    /// <summary>
    /// For each key below <paramref name="limit"/>, the positions that have it, ascending. Negative keys are none.
    /// </summary>
    public static Rows<int> Grouped(int[] keys, int limit)
    {
        var starts = StartsOf(Array.FindAll(keys, key => key >= 0), limit);
        var next = starts[..^1];
        var positions = new int[starts[^1]];
        for (var position = 0; position < keys.Length; position++)
        {
            if (keys[position] >= 0)
            {
                positions[next[keys[position]]++] = position;
            }
        }

        return new Rows<int>(starts, positions);
    }

    /// <summary>Where the row of each key would start, if things with these keys were sorted by them.</summary>
    public static int[] StartsOf(ReadOnlySpan<int> keys, int limit)
    {
        var starts = new int[limit + 1];
        foreach (var key in keys)
        {
            starts[key + 1]++;
        }

        for (var key = 0; key < limit; key++)
        {
            starts[key + 1] += starts[key];
        }

        return starts;
    }

    /// <summary>For each number, its place in an order that holds each once.</summary>
    public static int[] PlacesIn(int[] order)
    {
        var places = new int[order.Length];
        for (var place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        return places;
    }
}
