using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using RewriteService.Catalogs.Writing;
using RewriteService.Problems;
using RewriteService.Rewriting;
using RewriteService.Search;
using RewriteService.Settings;
using RewriteService.Tables;
using RewriteService.Telemetry;
using RewriteService.Writing;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace RewriteService.OpenApi;

/// <summary>Adds to each route what its signature does not show: its body, its examples and its errors.</summary>
internal sealed class Operations(TableStore store, ServiceSettings settings) : IOperationFilter
{
    private const string Json = "application/json";
    private const string SampleTable = "televisions";

    private static readonly Dictionary<string, Parameter> Parameters = new()
    {
        ["table"] = new("The table's name.", SampleTable, true),
        ["id"] = new("As the catalog has it.", "TV-0001", true),
        ["attribute"] = new("The attribute's name.", "brand", true),
        ["from"] = new("The value to measure from.", "Samsung", true),
        ["include"] = new("A value to list even if it is rare. Repeat it for several.", new JsonArray("Sony"), false),
        ["limit"] = new("The most values to list.", "10", false),
    };

    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        foreach (var parameter in operation.Parameters?.OfType<OpenApiParameter>() ?? [])
        {
            if (Parameters.TryGetValue(parameter.Name!, out var known))
            {
                parameter.Description = known.Description;
                parameter.Required = known.IsRequired;
                parameter.Example = known.Example.DeepClone();
            }
        }

        switch (operation.OperationId)
        {
            case "rewrite":
                operation.Summary = "Find the closest query that matches at least k items";
                DescribeRewrite(operation, context, RequestSchemas.Rewrite, typeof(RewriteResponse));
                break;
            case "search":
                operation.Summary = "Rewrite a query, and run it on the table's backend";
                DescribeRewrite(operation, context, RequestSchemas.Search, typeof(SearchResponse));
                AddProblem(operation, context, StatusCodes.Status502BadGateway, "The backend failed.");
                break;
            case "putItems" or "patchItems":
                DescribeBatch(
                    operation, JsonSchemaType.Object, "Items in the catalog's own columns, each with its id.");
                break;
            case "deleteItems":
                DescribeBatch(operation, JsonSchemaType.String, "Ids. An unknown one is no error.");
                break;
            case "ready":
                AddProblem(
                    operation,
                    context,
                    StatusCodes.Status503ServiceUnavailable,
                    "It is stopping, has no table, or lacks changes.");
                break;
        }

        if (new PathString("/" + context.ApiDescription.RelativePath).IsApi())
        {
            DescribeGuards(operation, context);
        }

        if (context.MethodInfo?.DeclaringType == typeof(WritingFeature))
        {
            DescribeWrite(operation, context);
        }
    }

    private static void DescribeBatch(OpenApiOperation operation, JsonSchemaType element, string description)
    {
        var batch = new OpenApiSchema
        {
            Type = JsonSchemaType.Array,
            MaxItems = WrittenBody.MaxItems,
            Items = new OpenApiSchema { Type = element },
        };
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Description = $"{description} JSON Lines will do too. A batch is applied whole or not at all.",
            Content = new Dictionary<string, OpenApiMediaType> { [Json] = new() { Schema = batch } },
        };
    }

    private static void DescribeWrite(OpenApiOperation operation, OperationFilterContext context)
    {
        operation.Security = [.. operation.Security!.Where(way => way.Count > 0)];
        (int, string)[] problems =
        [
            (StatusCodes.Status403Forbidden, "Writes are off, or the key only reads."),
            (StatusCodes.Status413PayloadTooLarge, "The body is too large."),
            (StatusCodes.Status429TooManyRequests, "Too many items a second. Retry-After says when to try again."),
            (StatusCodes.Status503ServiceUnavailable, "Overloaded, or the journal cannot be reached. Send it again."),
            (StatusCodes.Status507InsufficientStorage, "The journal or its disk is full."),
        ];
        foreach (var (status, description) in problems)
        {
            AddProblem(operation, context, status, description);
        }
    }

    private static void DescribeGuards(OpenApiOperation operation, OperationFilterContext context)
    {
        operation.Security =
            [[], new() { [new OpenApiSecuritySchemeReference(OpenApiSetup.KeyScheme, context.Document)] = [] }];
        if (operation.Parameters is { Count: > 0 })
        {
            AddProblem(operation, context, StatusCodes.Status400BadRequest, "The request has faults.");
            AddProblem(operation, context, StatusCodes.Status404NotFound, "There is no such table.");
        }

        AddProblem(operation, context, StatusCodes.Status401Unauthorized, "The key is missing or wrong.");
        AddProblem(
            operation,
            context,
            StatusCodes.Status503ServiceUnavailable,
            "Overloaded. Retry-After says when to try again.");
    }

    private static void AddProblem(
        OpenApiOperation operation, OperationFilterContext context, int status, string description) =>
        operation.Responses![status.ToString(CultureInfo.InvariantCulture)] =
            Response(context, description, Problem.ContentType, typeof(Problem));

    private static OpenApiResponse Response(OperationFilterContext context, string description, string type, Type body)
    {
        var schema = context.SchemaGenerator.GenerateSchema(body, context.SchemaRepository);
        var content = new Dictionary<string, OpenApiMediaType> { [type] = new() { Schema = schema } };
        return new OpenApiResponse { Description = description, Content = content };
    }

    private void DescribeRewrite(
        OpenApiOperation operation, OperationFilterContext context, string request, Type answer)
    {
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [Json] =
                    new() { Schema = RequestSchemas.Reference(request), Examples = Examples(operation.OperationId!) },
            },
        };
        operation.Parameters =
        [
            new OpenApiParameter
            {
                Name = ServerTiming.RequestHeader,
                In = ParameterLocation.Header,
                Description =
                    $"1 adds the header {ServerTiming.ResponseHeader}, with the rewrite's own time in milliseconds.",
                Schema = new OpenApiSchema { Type = JsonSchemaType.String, Enum = ["1"] },
            },
        ];
        operation.Responses!["200"] = Response(context, "The answer, even if it falls short of k.", Json, answer);
        AddProblem(operation, context, StatusCodes.Status408RequestTimeout, "The body arrived too slowly.");
        AddProblem(operation, context, StatusCodes.Status413PayloadTooLarge, "The body is too large.");
        AddProblem(operation, context, StatusCodes.Status504GatewayTimeout, "There was no answer in time.");
    }

    private Dictionary<string, IOpenApiExample> Examples(string operation)
    {
        using var file = typeof(Operations).Assembly.GetManifestResourceStream("openapi/examples.json")!;
        var examples = JsonNode.Parse(file)![operation]!.AsObject().AsEnumerable();

        // Someone who serves their own catalog wants an example that runs on it. The document needs no key, so keys
        // rule that out.
        if (settings.ApiKeys.Count == 0 && settings.Paths.Count > 0 && store.Current.Set.Tables is [var own, ..])
        {
            examples = examples
                .Select(example => KeyValuePair.Create($"{example.Key} (needs the samples)", example.Value))
                .Prepend(new($"A query on {own.Name}", ExampleRequest.For(own)));
        }

        return examples.ToDictionary(
            example => example.Key, IOpenApiExample (example) => new OpenApiExample { Value = example.Value });
    }

    private sealed record Parameter(string Description, JsonNode Example, bool IsRequired);
}
