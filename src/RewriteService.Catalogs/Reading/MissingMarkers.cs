using System.Collections.Frozen;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Reading;

/// <summary>What people and programs write for "no value".</summary>
internal sealed class MissingMarkers(IEnumerable<string> markers)
{
    private readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> _markers =
        markers.ToFrozenSet(Names.Comparer).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>No brand, colour or size is called any of these.</summary>
    public static MissingMarkers Usual { get; } = new(
    [
        "-", "--", "---", "–", "—", "?", "N/A", "n.a.", "n/a.", "k.A.", "н/д", "null", "(null)", "<null>", "<NA>",
        @"\N",
        "NaN", "undefined",
        "(blank)", "[]", "{}", "#N/A", "#NV", "#VALUE!", "#REF!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!",
    ]);

    /// <summary>
    /// These can be real values in text (no sleeves, North America), but never where a number or a date belongs.
    /// </summary>
    public static MissingMarkers AmongNumbers { get; } = new(
    [
        "NA", "none", "nil", "unknown", "not available", "not applicable", "not specified", "tbd", "tba", "tbc", ".",
        "NaT", "0000-00-00", "0000-00-00 00:00:00",
    ]);

    public bool Contains(ReadOnlySpan<char> text) => _markers.Contains(text);

    public static bool IsAny(ReadOnlySpan<char> text) => Usual.Contains(text) || AmongNumbers.Contains(text);

    public static MissingMarkers Of(IReadOnlyList<string>? setting) =>
        setting is null ? Usual : new MissingMarkers(setting);
}
