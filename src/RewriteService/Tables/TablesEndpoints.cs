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
        routes.MapGet("/tables", List).WithName("listTables").WithSummary("List the tables").Produces<TableSummary[]>();
        routes.MapGet("/tables/{table}", Describe).WithName("describeTable").WithSummary("Describe a table").Produces<TableDetails>();
        routes.MapGet("/tables/{table}/distances", Distances)
            .WithName("listDistances")
            .WithSummary("List the values nearest to one value")
            .Produces<NeighbourDetails[]>();
    }

    private static Task List(HttpResponse response, TableStore store)
    {
        var served = store.Current;
        return response.WriteJsonAsync(
            [.. served.Set.Tables.Select(table => new TableSummary(table, served.ReloadErrors.GetValueOrDefault(table)))],
            TablesJson.Default.TableSummaryArray);
    }

    private static Task Describe(HttpResponse response, TableStore store, string table)
    {
        var served = store.Current;
        var named = served.Set.Get(table);
        return response.WriteJsonAsync(
            new TableDetails(named, served.ReloadErrors.GetValueOrDefault(named)), TablesJson.Default.TableDetails);
    }

    private static Task Distances(HttpResponse response, TableStore store, string table, string? attribute, string? from, string? limit)
    {
        Faults faults = new();
        var named = AttributeParameter.Find(store.Current.Set.Get(table), attribute, faults);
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
        var neighbours = Neighbours.Of(named!, from!, count)
            .Select(near => new NeighbourDetails(near.Value, near.Distance, AttributeDetails.Word(near.Source)));
        return response.WriteJsonAsync([.. neighbours], TablesJson.Default.NeighbourDetailsArray);
    }
}
