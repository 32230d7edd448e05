using System.Globalization;
using RewriteService.Core.Distances;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Guards;

namespace RewriteService.Tables;

internal static class TablesEndpoints
{
    private const int DefaultLimit = 50;
    private const int MaxLimit = 10_000;

    public static void MapTables(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/tables", List).WithName("listTables").WithSummary("List the tables").Produces<TableSummary[]>();
        routes.MapGet("/tables/{table}", Describe).WithName("describeTable").WithSummary("Describe a table")
            .Produces<TableDetails>();
        routes.MapGet("/tables/{table}/distances", Distances)
            .WithName("listDistances")
            .WithSummary("List the values nearest to one value")
            .Produces<NeighbourDetails[]>();
    }

    private static Task List(HttpContext context, Admission admission, TableStore store) =>
        admission.RunAsync(context, _ => Summarise(store.Current));

    private static Task Describe(HttpContext context, Admission admission, TableStore store, string table) =>
        admission.RunAsync(context, turn => TryDescribe(turn, store.Current, table));

    private static Task Distances(
        HttpContext context, Admission admission, TableStore store,
        string table, string? attribute, string? from, string? limit) =>
        admission.RunAsync(context, turn => TryListNearest(turn, store.Current.Set.Get(table), attribute, from, limit));

    private static Send Summarise(ServedTables served) => (response, _) => response.WriteJsonAsync(
        [.. served.Set.Tables.Select(table => new TableSummary(table, served))],
        TablesJson.Default.TableSummaryArray);

    private static Send? TryDescribe(Turn turn, ServedTables served, string name)
    {
        var table = served.Set.Get(name);
        if (!turn.HasRoomFor(table.Attributes.Sum(attribute => attribute.Values.Count)))
        {
            return null;
        }

        var details = new TableDetails(table, served);
        return (response, _) => response.WriteJsonAsync(details, TablesJson.Default.TableDetails);
    }

    private static Send? TryListNearest(Turn turn, Table table, string? attribute, string? from, string? limit)
    {
        Faults faults = new();
        var named = AttributeParameter.Find(table, attribute, faults);
        if (string.IsNullOrWhiteSpace(from))
        {
            faults.Expected("from", "a value", "none", FaultCodes.MissingField);
        }

        var count = DefaultLimit;
        if (limit is not null
            && !(int.TryParse(limit, CultureInfo.InvariantCulture, out count) && count is >= 1 and <= MaxLimit))
        {
            faults.Expected("limit", $"a whole number from 1 to {MaxLimit}", limit);
        }

        faults.ThrowIfAny();
        if (!turn.HasRoomFor(named!.Values.Count))
        {
            return null;
        }

        var neighbours = Neighbours.Of(named, from!, count)
            .Select(near => new NeighbourDetails(near.Value, near.Distance, AttributeDetails.Word(near.Source)))
            .ToArray();
        return (response, _) => response.WriteJsonAsync(neighbours, TablesJson.Default.NeighbourDetailsArray);
    }
}
