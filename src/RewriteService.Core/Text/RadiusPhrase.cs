using System.Text.RegularExpressions;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text;

/// <summary>
/// "Within 10 km" in a text is the radius of the point that the request gives. With no point it says nothing.
/// </summary>
internal static partial class RadiusPhrase
{
    private const string Length = @"(?<length>[0-9][0-9.,]{0,11} ?(km|kilomet(er|re)s?|mi|miles?|m|met(er|re)s?))";

    /// <summary>These ask for the outside of a circle. "No more than" does not.</summary>
    private const string Outside =
        @"\b(not|(?<!\b(no|not) )(over|beyond|outside|at least|(more|further|farther) than)) ";

    /// <summary>Moves the phrase from the text to the condition. The match is null if the text set no radius.</summary>
    public static (RewriteRequest Request, TextMatch? Match) Apply(RewriteRequest request)
    {
        if (request.Text is not { } text
            || request.Query.Count == 0
            || Phrase().Match(text) is not { Success: true } phrase
            || KmOf(phrase.Groups["length"].Value) is not { } km
            || request.Query.Where(pair => PointOf(pair.Value) is not null).ToList() is not [var (name, own)])
        {
            return (request, null);
        }

        // The request's own radius and bound win.
        var within = own.Within ?? Math.Min(km, KmOf($"{own.MaxWithin}") ?? km);
        var condition = own with { Values = null, Near = PointOf(own), Within = within };
        var changed = request with
        {
            Text = text.Remove(phrase.Index, phrase.Length).Insert(phrase.Index, " "),
            Query = Replaced(request.Query, name, condition),
        };
        return (changed, own.Within is null ? new TextMatch(phrase.Value, name, condition) : null);
    }

    /// <summary>A bare "59.9,10.7" is a point too, but "60,10" may be one number.</summary>
    private static GeoPoint? PointOf(Condition condition) =>
        condition is { Values: [var bare], Exclude: null } && !Quantity.TryParse($"{bare}", null, out _)
            ? CoordinateText.Point($"{bare}") is { IsValid: true } point ? point : null
            : condition.Near;

    private static KeyValuePair<string, Condition>[] Replaced(
        IEnumerable<KeyValuePair<string, Condition>> query, string name, Condition condition) =>
        [.. query.Select(pair => pair.Key == name ? new(name, condition) : pair)];

    private static double? KmOf(string text) =>
        Quantity.TryParse(text, null, out var length) ? length.In(Unit.Named("km")) : null;

    /// <summary>"Within 5 km of the beach" is not measured from the point.</summary>
    [GeneratedRegex(
        $@"\b(?<!{Outside}|[0-9][.,])(?>within (an? )?{Length}( radius)?\b"
            + $@"|((in a|under|less than|not? more than|up to) )?{Length} (radius|away)\b)"
            + @"( (of|from) (me|here)\b|(?! (of|from|to)\b))",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex Phrase();
}
