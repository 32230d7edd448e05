namespace RewriteService.SampleGenerator;

/// <summary>Seeded choices. It uses plain arithmetic only, which gives the same results on every platform.</summary>
internal sealed class Dice(int seed)
{
    private readonly Random _random = new(seed);

    public bool Chance(double probability) => _random.NextDouble() < probability;

    /// <summary>A whole number, both ends included.</summary>
    public int Roll(int min, int max) => _random.Next(min, max + 1);

    /// <summary>The number, off by at most the given share of it.</summary>
    public double Around(double number, double share) => number * (1 + share * (2 * _random.NextDouble() - 1));

    public T OneOf<T>(params IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    public T Weighted<T>(IReadOnlyList<T> choices, Func<T, double> weight)
    {
        var left = _random.NextDouble() * choices.Sum(weight);
        return choices.First(choice => (left -= weight(choice)) < 0);
    }

    /// <summary>Near the start of the list at grade 0, and near its end at grade 1.</summary>
    public T ByGrade<T>(double grade, params T[] choices) =>
        choices[Math.Clamp((int)((grade + 0.5 * (_random.NextDouble() - 0.5)) * choices.Length), 0, choices.Length - 1)];

    /// <summary>Those of the choices that come up, as one list cell.</summary>
    public string Some(params (string Value, double Probability)[] choices) =>
        string.Join('|', choices.Where(choice => Chance(choice.Probability)).Select(choice => choice.Value));

    /// <summary>The value, or now and then a missing cell.</summary>
    public object? Mostly(object value) => Chance(0.06) ? null : value;

    public string ModelCode() => $"{(char)('A' + Roll(0, 25))}{Roll(10, 99) * 10}";
}
