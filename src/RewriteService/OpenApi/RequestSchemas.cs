using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using RewriteService.Core;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Requests;
using RewriteService.Engines.Dialects;
using Swashbuckle.AspNetCore.SwaggerGen;
using Fields = System.Collections.Generic.Dictionary<string, Microsoft.OpenApi.IOpenApiSchema>;

namespace RewriteService.OpenApi;

/// <summary>
/// Describes what Core's RequestReader accepts. No type is bound to a request, so nothing can be derived from one.
/// </summary>
internal sealed class RequestSchemas : IDocumentFilter
{
    public const string Rewrite = "RewriteRequest";
    public const string Search = "SearchRequest";
    public const string Condition = "Condition";
    public const string Value = "Value";

    private const string Values = "Values";

    /// <summary>A reference that may carry a description of its own.</summary>
    public static OpenApiSchema Use(string name) => new() { AllOf = [Reference(name)] };

    public static OpenApiSchemaReference Reference(string name) => new(name);

    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        Fields conditions = new()
        {
            ["ValueCondition"] = Form("One value.", new() { ["value"] = Reference(Value) }),
            ["ValuesCondition"] = Form("Any of several values.", new() { ["values"] = Reference(Values) }),
            ["AllCondition"] = Form("Each of these, relaxed on its own.", new() { ["all"] = Reference(Values) }),
            ["RangeCondition"] = Form(
                "An inclusive range of numbers or dates: min, max or both. A date alone is the whole day.",
                new() { ["min"] = Reference(Value), ["max"] = Reference(Value) }),
            ["NearCondition"] = NearForm(),
            ["ExcludeCondition"] = Form(
                "None of these. Always locked. On the table's id column: all but those items.",
                new() { ["exclude"] = OneOf(null, Value, Values) }),
        };
        Fields others = new()
        {
            [Rewrite] = Object("Needs query, text, words or keywords.", RewriteFields()),
            [Search] = Object(
                "A rewrite request, and the order and the page of the hits.",
                new(RewriteFields().Concat(PageFields()))),
            [Condition] = OneOf("A value, an array (any of them), or an object.", [Value, Values, .. conditions.Keys]),
            [Values] = new OpenApiSchema
            {
                Type = JsonSchemaType.Array,
                Items = Reference(Value),
                MinItems = 1,
                MaxItems = Limits.MaxValuesPerCondition,
            },
            [Value] = new OpenApiSchema
            {
                Description = "Text, a number, a date in ISO 8601, true or false. "
                    + "In a request a number may be text, with or without a unit: \"127 cm\".",
                OneOf =
                [
                    Text(null),
                    new OpenApiSchema { Type = JsonSchemaType.Number },
                    new OpenApiSchema { Type = JsonSchemaType.Boolean },
                ],
            },
        };
        foreach (var (name, schema) in conditions.Concat(others))
        {
            swaggerDoc.AddComponent(name, schema);
        }
    }

    private static Fields RewriteFields()
    {
        var defaults = RewriteOptions.Default;
        return new()
        {
            ["table"] = Text("Defaults to the only table, or to the one that the text points to."),
            ["query"] = new OpenApiSchema
            {
                Type = JsonSchemaType.Object,
                Description = "Attribute to condition. An item has to meet all of them.",
                AdditionalProperties = Reference(Condition),
                MaxProperties = Limits.MaxAttributes,
            },
            ["text"] = Text("Words as typed, parsed into conditions. The query wins where both name an attribute."),
            ["keywords"] = new OpenApiSchema
            {
                Description = "Words for the ranking, passed through along with what the text leaves unparsed.",
                OneOf = [Text(null), new OpenApiSchema { Type = JsonSchemaType.Array, Items = Text(null) }],
            },
            ["words"] = new OpenApiSchema
            {
                Description = "Words that count, with no parsing into conditions. The table must have words.",
                OneOf = [Text(null), new OpenApiSchema { Type = JsonSchemaType.Array, Items = Text(null) }],
            },
            ["k"] = Number(JsonSchemaType.Integer, 1, Limits.MaxK, defaults.K, "The least number of results."),
            ["T"] = Number(
                JsonSchemaType.Integer, 1, Limits.MaxSteps, defaults.MaxSteps, "The most relaxed queries to evaluate."),
            ["algorithm"] = Choice(
                "Defaults to tightest, or to dp without a joint histogram.",
                null,
                Algorithm.All.Select(one => one.Name)),
            ["epsilon"] =
                Number(JsonSchemaType.Number, Limits.MinEpsilon, 1, defaults.Epsilon, "The step of greedy and dp."),
            ["dependencies"] = Choice(
                "Which side of each dependent pair of attributes to drop first.",
                RequestReader.NameOf(defaults.Dependencies),
                Enum.GetValues<DependencyHandling>().Select(RequestReader.NameOf)),
            ["trigger"] = Choice("short relaxes below k matches, and empty only at none.", "short", ["short", "empty"]),
            ["countBy"] = Choice("What k and the counts are in. The table has a default.", null, ["item", "product"]),
            ["dialect"] =
                Choice("Adds the filter, ready to send to this engine.", null, Dialect.All.Select(one => one.Name)),
            ["facets"] = Names("Attributes to count the matches by. Not a place.", Limits.MaxFacets),
            ["trace"] = Flag("Adds the steps taken, or the DP table.", false),
            ["suggest"] = Flag("Adds what dropping each unlocked attribute would find.", false),
        };
    }

    private static Fields PageFields() => new()
    {
        ["from"] =
            Number(JsonSchemaType.Integer, 0, Limits.MaxSearchWindow, 0, "The first hit to return, counting from 0."),
        ["size"] =
            Number(JsonSchemaType.Integer, 0, Limits.MaxPageSize, null, "How many hits to return. Defaults to k."),
        ["sort"] = Names(
            "Such as price:asc or in_stock:desc. distance is a key too, and the last unless it is named.",
            Limits.MaxSortKeys),
    };

    private static OpenApiSchema NearForm()
    {
        var point = Object("In degrees.", new()
        {
            ["lat"] = Number(JsonSchemaType.Number, -90, 90, null, "The latitude."),
            ["lon"] = Number(JsonSchemaType.Number, -180, 180, null, "The longitude."),
        });
        point.Required = point.Properties!.Keys.ToHashSet();
        var near = new OpenApiSchema { OneOf = [point, Text("The latitude and the longitude: \"60.1, 10.2\".")] };
        var form = Form("The places within a distance over the ground.", new() { ["near"] = near });
        form.Properties!["within"] = OneOf("The radius: km, or text with a unit. 0 unless given.", Value);
        form.Properties["maxWithin"] = OneOf("Widen the radius no farther than this.", Value);
        return form;
    }

    /// <summary>
    /// A condition as an object: at least one of its own fields, and any of those that all forms share.
    /// </summary>
    private static OpenApiSchema Form(string description, Fields own)
    {
        var form = Object(description, new(own)
        {
            ["weight"] = Number(
                JsonSchemaType.Number,
                Limits.MinWeight,
                Limits.MaxWeight,
                null,
                "The attribute's share in a distance."),
            ["locked"] = Flag("Never relax the attribute. Defaults to what the table says.", null),
            ["maxDistance"] = Number(JsonSchemaType.Number, 0, 1, null, "Relax the attribute no farther than this."),
            ["orMissing"] = Flag("Items that lack the attribute match too, at distance 0.", false),
        });
        form.Properties!.TryAdd("exclude", OneOf("Also none of these, which is never relaxed.", Value, Values));
        if (own.Count == 1)
        {
            form.Required = own.Keys.ToHashSet();
        }
        else
        {
            form.AnyOf = [.. own.Keys.Select(name => new OpenApiSchema { Required = new HashSet<string> { name } })];
        }

        return form;
    }

    private static OpenApiSchema Object(string description, Fields fields) => new()
    {
        Type = JsonSchemaType.Object,
        Description = description,
        Properties = fields,
        AdditionalPropertiesAllowed = false,
    };

    private static OpenApiSchema OneOf(string? description, params string[] names) =>
        new() { Description = description, OneOf = [.. names.Select(Reference)] };

    private static OpenApiSchema Text(string? description) =>
        new() { Type = JsonSchemaType.String, MaxLength = Limits.MaxTextLength, Description = description };

    private static OpenApiSchema Names(string description, int most) =>
        new() { Type = JsonSchemaType.Array, Items = Text(null), MaxItems = most, Description = description };

    private static OpenApiSchema Flag(string description, bool? usual) =>
        new() { Type = JsonSchemaType.Boolean, Description = description, Default = usual };

    private static OpenApiSchema Choice(string description, string? usual, IEnumerable<string> choices) => new()
    {
        Type = JsonSchemaType.String,
        Description = description,
        Default = usual,
        Enum = [.. choices.Select(choice => (JsonNode)choice)],
    };

    private static OpenApiSchema Number(
        JsonSchemaType type, double min, double max, double? usual, string description) => new()
        {
            Type = type,
            Minimum = min.ToString(CultureInfo.InvariantCulture),
            Maximum = max.ToString(CultureInfo.InvariantCulture),
            Default = usual,
            Description = description,
        };
}
