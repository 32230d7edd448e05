using Microsoft.AspNetCore.Http.Features;
using RewriteService.Catalogs.Writing;
using RewriteService.Core.Requests;

namespace RewriteService.Writing;

internal static class WritingFeature
{
    public static void AddWriting(this WebApplicationBuilder builder) =>
        builder.Services.AddSingleton<WriteGuard>().AddSingleton<WriteEndpoint>();

    public static void MapWriting(this IEndpointRouteBuilder routes)
    {
        var table = routes.MapGroup("/tables/{table}");
        Describe(table.MapPut("/items", Put), "putItems", "Add or replace items");
        Describe(table.MapPatch("/items", Patch), "patchItems", "Change some columns of items");
        Describe(table.MapPost("/items/delete", DeleteSeveral), "deleteItems", "Remove the items of a list of ids");
        Describe(table.MapDelete("/items/{**id}", Delete), "deleteItem", "Remove an item");
        Describe(table.MapDelete("/products/{**id}", DeleteProduct), "deleteProduct", "Remove a product's variants");
    }

    private static void Describe(RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary).WithTags("Changes").Produces<WriteResponse>();

    private static Task Put(HttpContext context, WriteEndpoint endpoint, string table) =>
        endpoint.RunAsync(context, table, PutReader.Read);

    private static Task Patch(HttpContext context, WriteEndpoint endpoint, string table) =>
        endpoint.RunAsync(context, table, PatchReader.Read);

    private static Task DeleteSeveral(HttpContext context, WriteEndpoint endpoint, string table) =>
        endpoint.RunAsync(context, table, (rules, body) => DeleteReader.Read(rules, WrittenBody.Ids(body)));

    private static Task Delete(HttpContext context, WriteEndpoint endpoint, string table, string? id) =>
        endpoint.RunAsync(context, table, (rules, _) => DeleteReader.Read(rules, [Unescaped(context, id)]));

    private static Task DeleteProduct(HttpContext context, WriteEndpoint endpoint, string table, string? id) =>
        endpoint.RunAsync(context, table, (rules, _) => rules.Table.HasProducts
            ? DeleteReader.Read(EditTarget.Product, [Unescaped(context, id)])
            : throw new RequestException(FaultCodes.NotInTable, "table", "The table has no products, only items."));

    /// <summary>
    /// The server leaves a slash escaped, so only the raw path tells it from an id that has %2F in it.
    /// </summary>
    private static string Unescaped(HttpContext context, string? id)
    {
        var raw = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        var isLiteral = raw?.Contains("%252F", StringComparison.OrdinalIgnoreCase) == true;
        return (isLiteral ? id : id?.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase)) ?? "";
    }
}
