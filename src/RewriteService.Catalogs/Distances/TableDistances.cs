using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Distances;

/// <summary>Gives each table of one build its distances. It is asked for one table at a time.</summary>
internal sealed class TableDistances(DistanceInputs inputs)
{
    public IEnumerable<ValueDistance> For(Table draft)
    {
        if (inputs.Distances is null)
        {
            yield break;
        }

        using var rows = inputs.Distances.Open(inputs.Context);
        while (rows.Read())
        {
            if (draft.FindAttribute(rows["attribute"].ToString()) is { } attribute)
            {
                yield return new(attribute.Name, Value("from"), Value("to"), Number("distance"), DistanceSource.Listed);
            }

            Scalar Value(string column) => attribute.IsNumeric ? Number(column) : rows[column].ToString();
        }

        double Number(string column) => Quantity.TryParse(rows[column].Text, null, out var quantity)
            ? quantity.Amount
            : throw rows.Fault($"'{column}' must be a number.");
    }
}
