using System.Globalization;
using System.Text;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Answers;

/// <summary>Words a filter for a shopper: "(Samsung or Sony) (LED or LCD) 46 to 55 in".</summary>
internal static class Caption
{
    private const int MostValuesNamed = 8;

    public static string Of(IReadOnlyList<RelaxedTerm> terms)
    {
        StringBuilder line = new(96);
        var separator = "";
        for (var i = 0; i < terms.Count; i++)
        {
            if (terms[i] is { IsAny: false } term)
            {
                Append(line.Append(separator), term);

                // A phrase of several words would run into the next, unless a bracket ends it.
                var isPhrase = term.Attribute.IsNumeric || term.Attribute.Values.IsBoolean || term.Exclude is not null;
                separator = isPhrase && term.Labels.Count <= 1 ? ", " : " ";
            }
        }

        return line.Length > 0 ? line.ToString() : "anything";
    }

    private static void Append(StringBuilder line, RelaxedTerm term)
    {
        var attribute = term.Attribute;
        if (attribute.Values.IsBoolean && term.Labels.Count == 1 && Scalar.TruthOf(term.Labels[0].ToString()) is { } truth)
        {
            line.Append(truth == (term.Exclude is null) ? "" : "not ").Append(Words(attribute.Name));
            return;
        }

        // A bare number or a bare "yes" says nothing without the attribute's name.
        if (attribute.IsNumeric ? attribute.Unit is null : attribute.Values.IsBoolean)
        {
            line.Append(Words(attribute.Name)).Append(' ');
        }

        if (term.Labels.Count > 0)
        {
            AppendList(line.Append(term.Exclude is null ? "" : "not "), term);
        }
        else
        {
            AppendRange(line, term);
        }
    }

    private static void AppendList(StringBuilder line, RelaxedTerm term)
    {
        var total = term.Labels.Count;
        var named = total > MostValuesNamed ? MostValuesNamed - 1 : total;
        var values = term.Attribute.IsNumeric ? [.. term.Labels.Take(named).OrderBy(value => value.Number)] : term.Labels;
        line.Append(total > 1 ? "(" : "");
        for (var i = 0; i < named; i++)
        {
            line.Append(i == 0 ? "" : i == total - 1 ? " or " : ", ");
            _ = term.Attribute.IsNumeric ? AppendNumber(line, term.Attribute, values[i].Number) : line.Append(values[i].ToString());
        }

        AppendUnit(line, term.Attribute);
        line.Append(named < total ? $" or {total - named} more" : "").Append(total > 1 ? ")" : "");
    }

    private static void AppendRange(StringBuilder line, RelaxedTerm term)
    {
        line.Append(term.Min is null ? "up to " : term.Max is null ? "at least " : "");
        AppendNumber(line, term.Attribute, term.Min ?? term.Max!.Value);
        if (term.Min < term.Max)
        {
            AppendNumber(line.Append(" to "), term.Attribute, term.Max.Value);
        }

        AppendUnit(line, term.Attribute);
    }

    private static StringBuilder AppendNumber(StringBuilder line, TableAttribute attribute, double number)
    {
        line.Append(number < 0 ? "-" : "").Append(attribute.Unit?.Sign);
        number = Math.Abs(number);
        var invariant = CultureInfo.InvariantCulture;
        return double.IsInteger(number) && number < 1e15 ? line.Append((long)number)
            : attribute.Unit is { IsCurrency: true } && number is >= 0.1 and < 1e15 ? line.Append(invariant, $"{number:F2}")
            : line.Append(invariant, $"{(number is > 0.1 and < 1e9 ? Math.Round(number, number < 10 ? 3 : 2) : number)}");
    }

    private static void AppendUnit(StringBuilder line, TableAttribute attribute)
    {
        if (attribute is { IsNumeric: true, Unit: { Sign: null } unit })
        {
            line.Append(unit.Symbol == "%" ? "" : " ").Append(unit.Symbol);
        }
    }

    private static string Words(string name) => name.Replace('_', ' ').TrimEnd('?');
}
