using RewriteService.Core.Distances;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Queries;

/// <summary>One key of the order of a search's hits.</summary>
/// <param name="Attribute">Null for the distance from the query.</param>
/// <param name="From">For a place, the point that the hits are measured from.</param>
internal sealed record SortKey(TableAttribute? Attribute, bool IsDescending = false, GeoPoint? From = null);

/// <summary>Checks what a request asks for besides its filter: the facets, and the order of the hits.</summary>
internal static class ResultsPage
{
    private const string Distance = "distance";

    public static IReadOnlyList<TableAttribute> Facets(Table table, IReadOnlyList<string> names, Faults faults)
    {
        if (names.Count == 0)
        {
            return [];
        }

        if (table.Joint is null)
        {
            var message = $"Table '{table.Name}' was built with \"joint\": false, so it cannot count facets.";
            faults.Add(FaultCodes.NeedsJointHistogram, "facets", message);
        }

        List<TableAttribute> facets = new(names.Count);
        foreach (var name in names)
        {
            var attribute = table.FindAttribute(name);
            if (attribute is null)
            {
                var known = table.Attributes.Where(one => one.Kind.IsListable).Select(one => one.Name);
                faults.Unknown(FaultCodes.UnknownAttribute, "facets", "attribute", name, known);
            }
            else if (!attribute.Kind.IsListable)
            {
                var message = $"'{attribute.Name}' is a place, which has no values to count by.";
                faults.Add(FaultCodes.InvalidValue, "facets", message);
            }
            else if (!facets.Contains(attribute))
            {
                facets.Add(attribute);
            }
        }

        return facets;
    }

    /// <summary>Empty, or with the distance among the keys.</summary>
    public static IReadOnlyList<SortKey> Sort(
        Table table, IReadOnlyList<string> written, List<Binding> bindings, Faults faults)
    {
        if (written.Count == 0)
        {
            return [];
        }

        List<SortKey> keys = [];
        HashSet<TableAttribute?> sorted = [];
        foreach (var text in written)
        {
            if (KeyOf(table, text, bindings, faults) is not { } key)
            {
                continue;
            }

            if (!sorted.Add(key.Attribute))
            {
                var name = key.Attribute?.Name ?? Distance;
                faults.Add(FaultCodes.DuplicateField, "sort", $"The key '{name}' is given twice.");
            }

            keys.Add(key);
        }

        return sorted.Contains(null) ? keys : [.. keys, new SortKey(null)];
    }

    private static SortKey? KeyOf(Table table, string text, List<Binding> bindings, Faults faults)
    {
        // An attribute's name may have a colon of its own.
        var colon = table.FindAttribute(text) is null ? text.LastIndexOf(':') : -1;
        var name = colon < 0 ? text : text[..colon];
        var direction = colon < 0 ? "asc" : text[(colon + 1)..];
        var attribute = table.FindAttribute(name);
        if (attribute is null && !Names.Same(name, Distance))
        {
            var choices = table.Attributes.Select(one => one.Name).Prepend(Distance);
            faults.Unknown(FaultCodes.UnknownAttribute, "sort", "key", name, choices);
            return null;
        }

        if (!Names.Same(direction, "asc") && !Names.Same(direction, "desc"))
        {
            faults.Unknown(FaultCodes.InvalidValue, "sort", "direction", direction, ["asc", "desc"]);
            return null;
        }

        var from = bindings.Find(binding => binding.Attribute == attribute)?.Circle?.Centre;
        if (attribute is { Kind.IsListable: false } && from is null)
        {
            var message = $"'{attribute.Name}' is a place. To sort by it, give it a \"near\" in the query.";
            faults.Add(FaultCodes.InvalidValue, "sort", message);
            return null;
        }

        return new SortKey(attribute, Names.Same(direction, "desc"), from);
    }
}
