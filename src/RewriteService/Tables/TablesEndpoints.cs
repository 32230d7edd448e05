using System.Globalization;
using RewriteService.Core.Distances;
using RewriteService.Core.Requests;

namespace RewriteService.Tables;

internal static class TablesEndpoints
{
    private const int DefaultLimit = 50;
    private const int MaxLimit = 10_000;

    public static void MapTables(this IEndpointRouteBuilder routes)
    {
        var tables = routes.MapGroup("/tables");
        tables.MapGet("", List).WithName("listTables");
        tables.MapGet("/{table}", Describe).WithName("describeTable");
        tables.MapGet("/{table}/distances", Distances).WithName("listDistances");
    }

    private static Task List(HttpResponse response, TableStore store) =>
        response.WriteJsonAsync([.. store.Current.Set.Tables.Select(table => new TableSummary(table))], TablesJson.Default.TableSummaryArray);

    private static Task Describe(HttpResponse response, TableStore store, string table) =>
        response.WriteJsonAsync(new TableDetails(store.Current.Set.Get(table)), TablesJson.Default.TableDetails);

    private static Task Distances(HttpResponse response, TableStore store, string table, string? attribute, string? from, string? limit)
    {
        var served = store.Current.Set.Get(table);
        var named = served.FindAttribute(attribute ?? "");
        Faults faults = new();
        if (named is null)
        {
            var code = attribute is null ? FaultCodes.MissingField : FaultCodes.UnknownAttribute;
            faults.Unknown(code, "attribute", "attribute", attribute ?? "", served.Attributes.Select(known => known.Name));
        }

        if (string.IsNullOrWhiteSpace(from))
        {
            faults.Expected("from", "a value", "none", FaultCodes.MissingField);
        }

        var count = DefaultLimit;
        if (limit is not null && !(int.TryParse(limit, CultureInfo.InvariantCulture, out count) && count is >= 1 and <= MaxLimit))
        {
            faults.Expected("limit", $"a whole number from 1 to {MaxLimit}", limit);
        }

        faults.ThrowIfAny();
        return response.WriteJsonAsync(
            [.. Neighbours.Of(named!, from!, count).Select(near => new NeighbourDetails(near.Value, near.Distance, AttributeDetails.Word(near.Source)))],
            TablesJson.Default.NeighbourDetailsArray);
    }
}
