using System.Text;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;

namespace RewriteService.Catalogs.Inference;

/// <summary>Picks the columns whose words a shopper's words are looked up in: titles first, then prose.</summary>
internal static class WordInference
{
    /// <summary>A car's "body" has a few values for many rows, and a shop's has a text for each product.</summary>
    private const double MostlyRepeats = 0.02;

    /// <param name="reasons">Why columns are no attributes. One that is may still have words.</param>
    public static List<WordSettings> Of(IReadOnlyList<ColumnFacts> columns, Dictionary<string, string> reasons)
    {
        var texts = columns.Where(HoldsText).ToList();
        var titles = texts.FindAll(column => column.Name.IsTitle || column.Name.IsProductName);
        var others = texts.Except(titles).Where(IsLongText).ToList();
        if (titles.Count == 0 && others.Find(LooksLikeTitles) is { } title)
        {
            titles.Add(title);
            others.Remove(title);
        }

        return
        [
            .. titles.Select(column => new WordSettings(column.Column, IsProse: false)),
            .. others.Select(column => new WordSettings(column.Column, IsProse: true)),
        ];

        bool IsLongText(ColumnFacts column) =>
            reasons.GetValueOrDefault(column.Column) is ColumnFilter.Titles or ColumnFilter.Prose or ColumnHint.Analysed
            || column is { Name.IsProse: true, IsFacet: false, Profile.MeanWords: > 2, Uniqueness: > MostlyRepeats };

        bool LooksLikeTitles(ColumnFacts column) =>
            !column.Name.IsLongText && 2 * column.Profile.Filled > column.Items && column.Profile.MeanWords <= 30;
    }

    private static bool HoldsText(ColumnFacts column)
    {
        var profile = column.Profile;
        return column is { Hint.LeaveOut: null or ColumnHint.Analysed, Name: { IsBackOffice: false, IsId: false } }
            && 2 * (profile.Links + profile.Numbers.Count + profile.Dates) < profile.Values
            && 2 * profile.Kept.Count(field => IsData(field.Text)) <= profile.Kept.Count;
    }

    /// <summary>What a program packed into a field, or a long code.</summary>
    private static bool IsData(string text) => text is ['{', ..] or ['[', '{', ..] or ['a', ':', >= '0' and <= '9', ..]
        || (text.Length > 60 && !text.Contains(' ') && Ascii.IsValid(text));
}
