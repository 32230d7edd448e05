using RewriteService.Core.Queries;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Backends;

/// <summary>What an item has under one key of a sort: a number, or else a text.</summary>
internal sealed record SortValue(double Number, string? Text = null)
{
    /// <summary>Of several values, the one that comes first; null with none.</summary>
    public static SortValue? Of(SortKey key, Scalar[] held) => held
        .Select(value => Of(key, value))
        .Min(Comparer<SortValue>.Create((left, right) => Compare(left, right, key.IsDescending)));

    /// <summary>A missing value goes last in both directions.</summary>
    public static int Compare(SortValue? left, SortValue? right, bool isDescending)
    {
        if (left is null || right is null)
        {
            return (left is null).CompareTo(right is null);
        }

        var order = left.Text is null
            ? left.Number.CompareTo(right.Number)
            : string.CompareOrdinal(left.Text, right.Text);
        return isDescending ? -order : order;
    }

    private static SortValue Of(SortKey key, Scalar value)
    {
        var number = key.From?.KmTo(GeoPoint.FromNumber(value.Number)) ?? LabelOrder.NumberOf(key.Attribute!, value);
        return number is null ? new SortValue(0, Names.Fold(value.ToString())) : new SortValue(number.Value);
    }
}
