using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace RewriteService.OpenApi;

/// <summary>
/// Describes a wire type as it is written: a field that cannot be null is always there, and a null one is left out.
/// </summary>
internal sealed class AnswerSchemas : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema is not OpenApiSchema { Properties.Count: > 0 } answer)
        {
            return;
        }

        // A later release may add fields.
        answer.AdditionalPropertiesAllowed = true;
        answer.Required = new SortedSet<string>(StringComparer.Ordinal);
        NullabilityInfoContext nullability = new();
        foreach (var property in context.Type.GetProperties())
        {
            var name = JsonNamingPolicy.CamelCase.ConvertName(property.Name);
            if (!answer.Properties.TryGetValue(name, out var described) || described is not OpenApiSchema field)
            {
                continue;
            }

            var writesNull = property.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition == JsonIgnoreCondition.Never;
            var type = writesNull ? field.Type : field.Type & ~JsonSchemaType.Null;
            field.ReadOnly = false;
            field.Type = type == 0 ? null : type;
            if (writesNull || nullability.Create(property).ReadState == NullabilityState.NotNull)
            {
                answer.Required.Add(name);
            }
        }
    }
}
