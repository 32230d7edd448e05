namespace RewriteService.Benchmarks.Workloads;

/// <summary>
/// Titles of invented words, in which the nth commonest word is 1/n as frequent as the first (Zipf's law).
/// </summary>
internal sealed class GeneratedTitles(int seed)
{
    private const int Qualities = 100_000;
    private const int Things = 1000;
    private const string Consonants = "bdfgklmnprtvz";
    private const string Vowels = "aiou";

    /// <summary>For each rank, the sum of the frequencies up to it.</summary>
    private static readonly double[] Cumulative = HarmonicSums(Qualities);

    private readonly Random _random = new(seed);

    /// <summary>Three to nine words that describe the thing, and then its name.</summary>
    public string[] Next() =>
    [
        .. Enumerable.Range(0, _random.Next(3, 10)).Select(_ => Spell(Things + Rank(Qualities))),
        Spell(Rank(Things)),
    ];

    /// <summary>
    /// The thing and up to three more words of a title, each swapped for another's with probability 0.4.
    /// </summary>
    public string NextQuery()
    {
        var words = Next()[^_random.Next(1, 5)..];
        var mixed = words.Select((word, i) => _random.NextDouble() < 0.4 ? Next()[^(words.Length - i)] : word);
        return string.Join(' ', mixed);
    }

    private static double[] HarmonicSums(int count)
    {
        var sums = new double[count];
        for (var rank = 0; rank < count; rank++)
        {
            sums[rank] = (rank == 0 ? 0 : sums[rank - 1]) + 1.0 / (rank + 1);
        }

        return sums;
    }

    /// <summary>
    /// A syllable for each digit of the number. No such word has an English ending for a stemmer to cut.
    /// </summary>
    private static string Spell(int number)
    {
        var syllables = Consonants.Length * Vowels.Length;
        var word = "";
        for (var rest = number + syllables * syllables; rest > 0; rest /= syllables)
        {
            word += $"{Consonants[rest % syllables / Vowels.Length]}{Vowels[rest % Vowels.Length]}";
        }

        return word;
    }

    private int Rank(int words)
    {
        var found = Array.BinarySearch(Cumulative, 0, words, _random.NextDouble() * Cumulative[words - 1]);
        return found >= 0 ? found : ~found;
    }
}
