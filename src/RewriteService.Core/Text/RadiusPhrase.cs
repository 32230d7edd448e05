using System.Text.RegularExpressions;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text;

/// <summary>"Within 10 km" in a text is the radius of the point that the request gives. With no point it says nothing.</summary>
internal static partial class RadiusPhrase
{
    private const string Length = @"(?<length>[0-9][0-9.,]{0,11} ?(km|kilomet(er|re)s?|mi|miles?|m|met(er|re)s?))";

    /// <summary>Moves the phrase from the text to the condition. The match is null if the text set no radius.</summary>
    public static (RewriteRequest Request, TextMatch? Match) Apply(RewriteRequest request)
    {
        if (request.Text is not { } text
            || request.Query.Count(pair => pair.Value.Near is not null) != 1
            || Phrase().Match(text) is not { Success: true } phrase
            || KmOf(phrase.Groups["length"].Value) is not { } km)
        {
            return (request, null);
        }

        // The request's own radius and bound win.
        var (name, own) = request.Query.First(pair => pair.Value.Near is not null);
        var condition = own with { Within = own.Within ?? Math.Min(km, KmOf($"{own.MaxWithin}") ?? km) };
        var changed = request with
        {
            Text = text.Remove(phrase.Index, phrase.Length),
            Query = [.. request.Query.Select(pair => pair.Key == name ? new(name, condition) : pair)],
        };
        return (changed, own.Within is null ? new TextMatch(phrase.Value, name, condition) : null);
    }

    private static double? KmOf(string text) => Quantity.TryParse(text, null, out var length) ? length.In(Unit.Named("km")) : null;

    [GeneratedRegex(
        $@"\b(within (an? )?{Length}( radius)?( (of|from) (me|here))?|((in|within) a |(under|less than|up to) )?{Length} (radius|away))\b",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex Phrase();
}
