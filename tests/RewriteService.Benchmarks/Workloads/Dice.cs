namespace RewriteService.Benchmarks.Workloads;

/// <summary>The draws that the generated catalogs share.</summary>
internal static class Dice
{
    /// <summary>One of some choices, the first of which are the likeliest.</summary>
    public static int Skewed(this Random random, int choices) => (int)(Math.Pow(random.NextDouble(), 2.5) * choices);

    /// <summary>A factor around 1.</summary>
    public static double Noise(this Random random, double spread) =>
        Math.Exp(spread * (random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5) * 2);

    /// <summary>
    /// Two to five attributes of an item, each swapped for another item's with probability 0.4, and numbers rounded.
    /// </summary>
    public static Dictionary<string, object> Query(this Random random, string[] attributes, Func<object[]> drawItem)
    {
        var item = drawItem();
        int[] order = [.. Enumerable.Range(0, attributes.Length)];
        random.Shuffle(order);
        return order.Take(random.Next(2, 6)).ToDictionary(
            attribute => attributes[attribute],
            attribute => (random.NextDouble() < 0.4 ? drawItem() : item)[attribute] switch
            {
                double number when number > 100 => Math.Round(number / 10) * 10,
                var value => value,
            });
    }
}
