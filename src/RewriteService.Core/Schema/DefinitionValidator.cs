using RewriteService.Core.Values;
using RewriteService.Core.Words;

namespace RewriteService.Core.Schema;

/// <summary>Refuses settings that contradict each other, all of them in one message.</summary>
public static class DefinitionValidator
{
    /// <summary>An order becomes a distance for every pair of its values.</summary>
    private const int MaxOrderLength = 1000;

    public static void Validate(TableDefinition table)
    {
        List<string> faults = [.. Faults(table)];
        if (faults.Count > 0)
        {
            throw new InputException($"Table '{table.Name}': {string.Join(" ", faults)}");
        }
    }

    private static IEnumerable<string> Faults(TableDefinition table)
    {
        if (string.IsNullOrWhiteSpace(table.Name))
        {
            yield return "The table's name is empty.";
        }

        if (table.Attributes.Count == 0)
        {
            yield return "It has no attributes; list some under \"attributes\" in a table.json.";
        }

        if (table.DependencyThreshold is not (>= 0.5 and < 1))
        {
            yield return "\"dependencyThreshold\" must be at least 0.5 and below 1.";
        }

        if (table.CountBy == CountBy.Product && !table.HasProducts)
        {
            yield return "\"countBy\": \"product\" needs \"product\" or \"variants\".";
        }

        if (table.Language is { } language && Analyzer.For(language) is null)
        {
            var known = Analyzer.Languages;
            yield return $"Unknown \"language\" '{language}'.{Names.DidYouMean(language, known)} "
                + $"Expected one of: {string.Join(", ", known)}.";
        }

        if (FirstRepeat(table.Attributes.Select(attribute => attribute.Name)) is { } name)
        {
            yield return $"Two attributes are named '{name}'.";
        }

        foreach (var attribute in table.Attributes)
        {
            foreach (var fault in NumberFaults(attribute).Concat(ValueFaults(attribute)).Concat(KindFaults(attribute)))
            {
                yield return $"Attribute '{attribute.Name}': {fault}.";
            }
        }
    }

    private static IEnumerable<string> NumberFaults(AttributeDefinition attribute)
    {
        var relative = attribute.EffectiveDistance == DistanceKind.Relative;
        if (attribute.Weight is not (>= Limits.MinWeight and <= Limits.MaxWeight))
        {
            yield return $"\"weight\" must be {Limits.WeightRange}";
        }

        if (attribute.Scale is { } scale && !(scale > 0 && double.IsFinite(scale)))
        {
            yield return "\"scale\" must be a number above 0";
        }

        if (relative && !attribute.IsStoredAsNumbers)
        {
            yield return "the \"relative\" distance needs \"type\": \"numeric\"";
        }

        if (!relative && (attribute.Scale is not null || attribute.Prefer is not null))
        {
            yield return "\"scale\" and \"prefer\" need a numeric attribute with the \"relative\" distance";
        }

        if (attribute.FieldUnit is { } fieldUnit
            && (attribute.Unit is null || !Unit.Named(attribute.Unit).ConvertsTo(Unit.Named(fieldUnit))))
        {
            yield return $"\"unit\" ({attribute.Unit ?? "none"}) does not convert to \"fieldUnit\" ({fieldUnit})";
        }
    }

    private static IEnumerable<string> ValueFaults(AttributeDefinition attribute)
    {
        if (string.IsNullOrWhiteSpace(attribute.Name))
        {
            yield return "its name is empty";
        }

        if (attribute.EffectiveDistance == DistanceKind.Order && attribute.Order.Count is < 2 or > MaxOrderLength)
        {
            yield return $"\"order\" must list 2 to {MaxOrderLength} values";
        }

        if (attribute.IsStoredAsNumbers && (attribute.Order.Count > 0 || attribute.Aliases.Count > 0))
        {
            yield return "\"order\" and \"aliases\" need \"type\": \"categorical\"";
        }

        if (FirstRepeat(attribute.Order) is { } ranked)
        {
            yield return $"\"order\" lists '{ranked}' twice";
        }

        var names = attribute.Aliases.SelectMany(alias => alias.Value.Append(alias.Key).DistinctBy(Names.Fold));
        if (FirstRepeat(names) is { } ambiguous)
        {
            yield return $"\"aliases\" gives '{ambiguous}' two meanings";
        }
    }

    private static IEnumerable<string> KindFaults(AttributeDefinition attribute)
    {
        var isDateOrPlace = attribute.Type is AttributeType.Date or AttributeType.Geo;
        if (isDateOrPlace && (attribute.Unit is not null || attribute.EffectiveDistance != DistanceKind.Relative))
        {
            yield return "a date or a place takes no \"unit\" or \"distance\"; its \"scale\" is in days or in km";
        }

        if (attribute is { Type: AttributeType.Geo, Prefer: not null })
        {
            yield return "a place has no side to \"prefer\"";
        }

        if (attribute.Type != AttributeType.Date && attribute.DateFormat != default)
        {
            yield return "\"format\" needs \"type\": \"date\"";
        }

        if (attribute.FieldType is { } held && !CanBeHeldAs(attribute, held))
        {
            yield return $"its type cannot have the \"fieldType\" {held.ToString().ToLowerInvariant()}";
        }

        var isTree = attribute.EffectiveDistance == DistanceKind.Tree;
        if (isTree != (attribute.PathSeparator is not null) || attribute.PathSeparator?.Trim() == ""
            || (isTree && (attribute.IsStoredAsNumbers || attribute.Order.Count > 0)))
        {
            yield return "a tree needs a separator under \"path\" and \"type\": \"categorical\", "
                + "and takes no \"order\" or \"distance\"";
        }
    }

    private static bool CanBeHeldAs(AttributeDefinition attribute, FieldType held) => attribute.Type switch
    {
        AttributeType.Geo => held == FieldType.Geo,
        AttributeType.Date when held == FieldType.Number => attribute.DateFormat.IsNumeric(),
        AttributeType.Date => held is FieldType.Date or FieldType.Text or FieldType.Seconds or FieldType.Milliseconds,
        _ => held is FieldType.Text or FieldType.Number or FieldType.Boolean,
    };

    private static string? FirstRepeat(IEnumerable<string> names)
    {
        HashSet<string> seen = [];
        return names.FirstOrDefault(name => !seen.Add(Names.Fold(name)));
    }
}
