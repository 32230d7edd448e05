using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <summary>How labels sort where the alphabet will not do.</summary>
internal static class LabelOrder
{
    /// <summary>A label's place in the declared order, after which the others tie; null if none is declared.</summary>
    private static int? DeclaredRank(TableAttribute attribute, Scalar label)
    {
        var order = attribute.Definition.Order;
        var name = attribute.Values.Canonical(label.ToString());
        return order.Count == 0
            ? null
            : order.TakeWhile(one => !Names.Same(attribute.Values.Canonical(one), name)).Count();
    }

    /// <summary>A number that a value sorts by; null for a label that goes by the alphabet.</summary>
    public static double? NumberOf(TableAttribute attribute, Scalar value) => attribute switch
    {
        { Values.IsOrdered: true } => value.Number,
        { Values.IsBoolean: true, Definition.Order.Count: 0 } => Scalar.TruthOf(value.ToString()) == true ? 1 : 0,
        _ => DeclaredRank(attribute, value),
    };
}
