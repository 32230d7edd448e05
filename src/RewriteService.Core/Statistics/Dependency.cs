namespace RewriteService.Core.Statistics;

/// <summary>
/// The values w of one attribute that all but settle another: P(dependent = v | determinant = w) is above the table's
/// threshold. The three arrays are parallel, and ascend by w.
/// </summary>
public sealed class Dependency
{
    internal Dependency(
        int determinant, int dependent, int[] determinantCodes, int[] dependentCodes, float[] probabilities)
    {
        Determinant = determinant;
        Dependent = dependent;
        DeterminantCodes = determinantCodes;
        DependentCodes = dependentCodes;
        Probabilities = probabilities;
    }

    /// <summary>The attribute's position in its table, as is <see cref="Dependent"/>.</summary>
    public int Determinant { get; }

    public int Dependent { get; }

    public int Count => DeterminantCodes.Length;

    internal int[] DeterminantCodes { get; }

    internal int[] DependentCodes { get; }

    internal float[] Probabilities { get; }

    public (int DeterminantCode, int DependentCode, double Probability) this[int index] =>
        (DeterminantCodes[index], DependentCodes[index], Math.Round(Probabilities[index], 6));

    /// <summary>The same after an attribute's codes have changed, in a way that keeps their order.</summary>
    internal Dependency Recoded(int attribute, int[] codes) => attribute != Determinant && attribute != Dependent
        ? this
        : new(
            Determinant,
            Dependent,
            attribute == Determinant ? Array.ConvertAll(DeterminantCodes, code => codes[code]) : DeterminantCodes,
            attribute == Dependent ? Array.ConvertAll(DependentCodes, code => codes[code]) : DependentCodes,
            Probabilities);

    internal bool Holds(int determinantCode, int dependentCode) =>
        Array.BinarySearch(DeterminantCodes, determinantCode) is >= 0 and var index
        && DependentCodes[index] == dependentCode;
}
