using RewriteService.Core.Statistics;

namespace RewriteService.Core.Building;

/// <summary>Finds each P(a = v | b = w) above the threshold, for every pair of single-valued attributes.</summary>
internal static class DependencyFinder
{
    // A price that one item has "determines" everything about it. Storing that for every price would dwarf the table.
    private const int ManyNumbers = 1000;
    private const int LeastItemsAmongManyNumbers = 5;

    public static Dependency[] Find(Histogram[] histograms, int[][] entries, int[] counts, double threshold)
    {
        int[] attributes =
            [.. Enumerable.Range(0, histograms.Length).Where(attribute => !histograms[attribute].HasSets)];
        return
        [
            .. from determinant in attributes
               from dependent in attributes
               where determinant != dependent
               let dependency = Between(determinant, dependent)
               where dependency.Count > 0
               select dependency,
        ];

        Dependency Between(int determinant, int dependent)
        {
            var histogram = histograms[determinant];
            var (majority, items) = Majorities(entries[determinant], entries[dependent], counts, histogram.Entries);
            var leastItems =
                histogram.Values is { IsOrdered: true, Count: > ManyNumbers } ? LeastItemsAmongManyNumbers : 1;
            int[] codes =
            [
                .. Enumerable.Range(0, histogram.Values.Count).Where(code =>
                    histogram.Count(code) >= leastItems && Probability(code) > threshold
                        && majority[code] != histograms[dependent].MissingEntry),
            ];
            var probabilities = Array.ConvertAll(codes, code => (float)Probability(code));
            var dependentCodes = Array.ConvertAll(codes, code => majority[code]);
            return new Dependency(determinant, dependent, codes, dependentCodes, probabilities);

            double Probability(int code) => (double)items[code] / histogram.Count(code);
        }
    }

    /// <summary>
    /// For each entry of the determinant, the only entry of the dependent that can hold a majority (by Boyer and
    /// Moore's vote), and its items. The threshold is at least a half, so no other entry can pass it.
    /// </summary>
    private static (int[] Majority, int[] Items) Majorities(
        int[] determinant, int[] dependent, int[] counts, int entries)
    {
        var majority = new int[entries];
        var lead = new int[entries];
        for (var cell = 0; cell < counts.Length; cell++)
        {
            var given = determinant[cell];
            lead[given] += majority[given] == dependent[cell] ? counts[cell] : -counts[cell];
            if (lead[given] < 0)
            {
                (majority[given], lead[given]) = (dependent[cell], -lead[given]);
            }
        }

        var items = new int[entries];
        for (var cell = 0; cell < counts.Length; cell++)
        {
            items[determinant[cell]] += majority[determinant[cell]] == dependent[cell] ? counts[cell] : 0;
        }

        return (majority, items);
    }
}
