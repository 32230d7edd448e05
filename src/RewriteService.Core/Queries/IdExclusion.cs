using System.Globalization;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Queries;

/// <summary>The items that a request rules out by their ids. It is never relaxed.</summary>
/// <param name="Column">The table's id column.</param>
/// <param name="Ids">As text, including those that the table lacks.</param>
/// <param name="Items">Those that carry the ids, ascending.</param>
internal sealed record IdExclusion(string Column, Condition Requested, IReadOnlyList<string> Ids, int[] Items)
{
    /// <summary>Null if the condition or the table does not allow it.</summary>
    public static IdExclusion? Resolve(Table table, string column, Condition condition, Faults faults)
    {
        var field = "query." + column;
        if (condition.Exclude is not { } excluded || condition.IsCompound)
        {
            var message = $"'{column}' is the id column and no attribute, so it takes only {{\"exclude\": [...]}}.";
            faults.Add(FaultCodes.UnknownAttribute, field, message);
            return null;
        }

        if (table.ItemIndex?.Ids is not { } known)
        {
            faults.Add(FaultCodes.NotInTable, field, $"Table '{table.Name}' has no ids. A table keeps them if its rows "
                + "are single items and \"joint\" is not false; build it again if its snapshot is of format 1.");
            return null;
        }

        string[] ids = [.. excluded.Select(TextOf).Distinct()];
        // Where variants are nested in their product, the id column is the product's.
        var products = column == table.Definition.ProductColumn ? table.ItemIndex.Products : null;
        var items = ids.SelectMany(id => (products is null ? known.ItemsWith(id) : products.ItemsWith(id)).ToArray());
        return new IdExclusion(column, condition, ids, [.. items.Distinct().Order()]);
    }

    private static string TextOf(Scalar id) => id.Kind == ScalarKind.Number && double.IsInteger(id.Number)
        ? id.Number.ToString("F0", CultureInfo.InvariantCulture)
        : id.ToString().Trim();
}
