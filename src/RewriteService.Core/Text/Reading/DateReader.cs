using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Reading;

/// <summary>Gives each date in a text to the attribute named before it, or else to the table's only date.</summary>
internal static class DateReader
{
    /// <summary>Returns the conditions, and takes their words out of the text.</summary>
    public static IReadOnlyList<TextMatch> TakeFrom(ref string text, Table table)
    {
        if (!DatePhrase.MayBeIn(text) || table.Attributes.Where(IsDate).ToArray() is not [_, ..] attributes)
        {
            return [];
        }

        List<TextMatch> matches = [];
        var rest = text.ToCharArray();
        foreach (var phrase in DatePhrase.In(text))
        {
            var before = rest.AsSpan(..phrase.Letters.Start).TrimEnd(": ");
            var wordStart = before.LastIndexOf(' ') + 1;
            var word = before[wordStart..].ToString();
            var named = Array.FindAll(attributes, attribute => IsNamedBy(attribute, word));
            var letters = named is [] ? phrase.Letters : wordStart..phrase.Letters.End;
            if ((named is [] ? attributes : named) is [var only]
                && (named is not [] || !phrase.IsDoubtful || CanOnlyBeOf(only, phrase, table))
                && phrase.ToCondition(only.Definition.DateFormat) is { } condition
                && TryAdd(matches, new TextMatch(text[letters], only.Name, condition)))
            {
                rest.AsSpan(letters).Fill(' ');
            }
        }

        text = new string(rest);
        return matches;
    }

    private static bool IsDate(TableAttribute attribute) => attribute.Definition.Type == AttributeType.Date;

    private static bool IsNamedBy(TableAttribute attribute, string word) => Names.Same(attribute.Name, word)
        || attribute.Name.Split('_', ' ', '.').Any(part => part.Length > 2 && Names.Same(part, word));

    /// <summary>Whether the attribute has dates then, and nothing else in the catalog is called so.</summary>
    private static bool CanOnlyBeOf(TableAttribute attribute, DatePhrase phrase, Table table)
    {
        var date = phrase.LastDate;
        var isWord = table.Words is { } words
            && date.Split(' ').All(word => words.Analyzer.Stem(word) is { } stem && words.PostingsOf(stem).Count > 0);
        return !isWord
            && DateText.Parse(date, DateFormat.Iso) is var (first, last)
            && !attribute.Values.Between(first, last).IsEmpty
            && !table.Attributes.Any(other => other.Values.IsNumeric
                ? phrase.IsYear && other.Values.Numbers is [>= 1000, .., <= 2200] or [>= 1000 and <= 2200]
                : other.Values.Find(date) >= 0);
    }

    /// <summary>"After June 2027 and before August 2027" is one range.</summary>
    private static bool TryAdd(List<TextMatch> matches, TextMatch match)
    {
        var index = matches.FindIndex(one =>
            one.Attribute == match.Attribute && (one.Condition.Exclude is null) == (match.Condition.Exclude is null));
        if (index < 0)
        {
            matches.Add(match);
            return true;
        }

        var range = (matches[index].Condition, match.Condition) switch
        {
            ({ Min: { } min, Max: null }, { Min: null, Max: { } max }) => Between(min, max),
            ({ Min: null, Max: { } max }, { Min: { } min, Max: null }) => Between(min, max),
            _ => null,
        };
        if (range is not null)
        {
            matches[index] = match with { Words = $"{matches[index].Words} {match.Words}", Condition = range };
        }

        return range is not null;

        // Both are ISO days, which sort as text.
        static Condition? Between(Scalar min, Scalar max) =>
            string.CompareOrdinal($"{min}", $"{max}") <= 0 ? Condition.Between(min, max) : null;
    }
}
