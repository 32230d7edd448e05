using System.Text;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>
/// All that depends on what sort of thing an attribute holds: how a condition on it is read, how distance from that is
/// measured and so how it widens, and how the result is written for a program and for a shopper.
/// </summary>
internal abstract class ValueKind
{
    /// <summary>Whether the values can be listed and sorted on their own, with no condition to measure from.</summary>
    public virtual bool IsListable => true;

    /// <summary>What a round number is a multiple of.</summary>
    public virtual double RoundUnit => 1;

    public static ValueKind Of(AttributeDefinition attribute) => attribute.Type switch
    {
        AttributeType.Numeric => NumberKind.Instance,
        AttributeType.Date => DateKind.Instance,
        AttributeType.Geo => PlaceKind.Instance,
        _ => attribute.PathSeparator is null ? LabelKind.Instance : PathKind.Instance,
    };

    /// <summary>Null if the condition does not fit the attribute.</summary>
    public abstract Binding? Bind(in Asking asking);

    /// <summary>Whether a condition names a value that an item holds. The catalog need not have the value.</summary>
    public abstract bool IsNamed(Binding binding, Scalar held);

    /// <summary>Whether a relaxed filter, given in both its forms, admits such a value.</summary>
    public abstract bool IsAdmitted(Binding binding, Selection selection, WireForm form, Scalar held);

    public abstract WireForm Describe(Binding binding, Selection selection, bool isRelaxed);

    /// <summary>
    /// Words a filter for a shopper, and tells whether what comes next would run into it without a comma.
    /// </summary>
    public abstract bool AppendPhrase(StringBuilder line, TableAttribute attribute, WireForm form, bool isExclusion);

    /// <summary>A stored value as a caller should see it, and can ask for it.</summary>
    public abstract Scalar Show(TableAttribute attribute, Scalar held);

    /// <summary>The same within an item, where a caller expects what its catalog has.</summary>
    public virtual Scalar ShowInItem(TableAttribute attribute, Scalar held) => Show(attribute, held);
}

internal static class AttributeKinds
{
    extension(TableAttribute attribute)
    {
        public ValueKind Kind => ValueKind.Of(attribute.Definition);
    }
}
