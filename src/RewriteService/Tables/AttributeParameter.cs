using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;

namespace RewriteService.Tables;

internal static class AttributeParameter
{
    /// <summary>The attribute that a route's ?attribute= names; null, with a fault, if it names none.</summary>
    public static TableAttribute? Find(Table table, string? name, Faults faults)
    {
        var attribute = table.FindAttribute(name ?? "");
        if (attribute is null)
        {
            var code = name is null ? FaultCodes.MissingField : FaultCodes.UnknownAttribute;
            faults.Unknown(code, "attribute", "attribute", name ?? "", table.Attributes.Select(known => known.Name));
        }

        return attribute;
    }
}
