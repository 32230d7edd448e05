using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Core.Building;

/// <summary>Codes numbers in ascending order.</summary>
internal sealed class NumberCoder(AttributeDefinition attribute) : AttributeCoder(attribute)
{
    private readonly Dictionary<double, int> _numbers = [];

    protected override int ValueCount => _numbers.Count;

    public override void Add(double number, ReadOnlySpan<char> text)
    {
        if (!Attribute.CanStore(number))
        {
            throw new InputException($"Attribute '{Attribute.Name}': {new Scalar(number)} is not a usable number.");
        }

        // Adding zero turns -0 into 0.
        var value = NumberOf(_numbers, number + 0.0);
        if (Attribute.FieldType != FieldType.Text)
        {
            AddValue(value);
            return;
        }

        var spelling = text.IsWhiteSpace() ? Attribute.Spell(number) : text.Trim();
        if (!TryAddSpelled(spelling))
        {
            AddNewlySpelled(spelling, value);
        }
    }

    protected override (int[] Order, double[] Numbers, string[] Labels) Arrange(
        int[] items, ILookup<int, string> spellings)
    {
        double[] numbers = [.. _numbers.Keys];
        int[] order = [.. _numbers.Values];
        Array.Sort(numbers, order);
        return (order, numbers, []);
    }
}
