namespace RewriteService.Core.Text.Tokens;

/// <summary>
/// A 64-bit polynomial hash of letters and digits, blind to case, accents and apostrophes. Two keys join in constant
/// time, so neither a phrase nor a respelling needs a string. Spaces leave no mark: "t shirt", "T-Shirt" and "tshirt"
/// have one key.
/// </summary>
/// <param name="Shift">What a hash is multiplied by when this key is appended to it.</param>
internal readonly record struct WordKey(ulong Hash, ulong Shift)
{
    private const ulong Base = 0x9E3779B97F4A7C15;
    private const string Accented = "àáâãäåāăąçćčďđèéêëēėęěğìíîïīıłľñńňòóôõöøōőřśşšșťţțùúûüūůűýÿźżžёς";
    private const string Plain = "aaaaaaaaacccddeeeeeeeegiiiiiillnnnoooooooorsssstttuuuuuuuyyzzzеσ";

    public static WordKey Empty => new(0, 1);

    public static WordKey Of(ReadOnlySpan<char> word)
    {
        var key = Empty;
        foreach (var character in word)
        {
            key = IsSilent(character) ? key : key.Then(Fold(character));
        }

        return key;
    }

    public static char Fold(char character)
    {
        var lower = char.ToLowerInvariant(character);
        return !char.IsAscii(lower) && Accented.IndexOf(lower) is >= 0 and var index ? Plain[index] : lower;
    }

    /// <summary>Apostrophes, spaces and combining accents.</summary>
    public static bool IsSilent(char character) => character is '\'' or '’' or ' ' or (>= '\u0300' and <= '\u036F');

    public WordKey Then(char folded) => new(Hash * Base + folded, Shift * Base);

    public WordKey Then(WordKey next) => new(Hash * next.Shift + next.Hash, Shift * next.Shift);
}
