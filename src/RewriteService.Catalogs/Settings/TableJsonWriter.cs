using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Settings;

/// <summary>
/// Prints settings with what was inferred, an attribute to a line, and without the keys that have their default.
/// </summary>
internal static class TableJsonWriter
{
    // It goes to a file for a person to edit, so letters stay letters. Control characters are still escaped.
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Write(
        TableSettings settings, IReadOnlyList<TablePlan> tables, Func<string, string> rewritePath)
    {
        var single = settings.SplitBy is null ? tables[0] : null;
        var ids = tables.Select(table => table.Definition.IdColumn).Distinct().ToList();
        var products = tables.Select(table => table.Definition.ProductColumn).Distinct().ToList();
        var first = tables[0].Definition;
        var hasProducts = (first.ProductColumn ?? first.VariantsPath) is not null;
        var root = new JsonObject
        {
            ["table"] = single?.Definition.Name,
            ["names"] = Texts(single?.Definition.Names),
            ["catalog"] = settings.Catalog.ToJson(rewritePath),
            ["encoding"] = settings.Reading.Encoding,
            ["delimiter"] = settings.Reading.Delimiter?.ToString(),
            ["headerLine"] = settings.Reading.HeaderLine,
            ["sheet"] = settings.Reading.Sheet,
            ["items"] = settings.Reading.Items,
            ["decimalMark"] = Mark(settings.DecimalMark),
            ["id"] = ids.Count == 1 ? ids[0] : null,
            ["product"] = TextOrOff(settings.Product, products.Count == 1 ? products[0] : null),
            ["variants"] = TextOrOff(settings.Variants, first.VariantsPath),
            ["nested"] = first.IsNested ? true : settings.Nested,
            ["countBy"] = hasProducts ? Choice(settings.CountBy ?? CountBy.Product) : null,
            ["words"] = single is null ? null : Words(single),
            ["language"] = settings.Language,
            ["countColumn"] = settings.CountColumn,
            ["splitBy"] = settings.SplitBy,
            ["distances"] = Path(settings.Distances),
            ["trails"] = Texts([.. settings.Trails.Select(rewritePath)]),
            ["ubi"] = settings.UbiEvents is null
                ? null
                : new JsonObject { ["queries"] = Path(settings.UbiQueries), ["events"] = Path(settings.UbiEvents) },
            ["joint"] = settings.Joint ? null : false,
            ["dependencyThreshold"] = settings.DependencyThreshold == TableDefinition.DefaultDependencyThreshold
                ? null
                : settings.DependencyThreshold,
            ["attributes"] = single is null ? null : Attributes(single),
            ["tables"] = single is not null ? null : Object(tables, table => table.Key, table => new JsonObject
            {
                ["names"] = Texts(table.Definition.Names),
                ["words"] = Words(table),
                ["attributes"] = Attributes(table),
            }),
        };
        return Print(root, indent: "", levels: single is null ? 4 : 2);

        string? Path(string? path) => path is null ? null : rewritePath(path);
    }

    private static JsonNode? TextOrOff(string? given, string? planned) =>
        given == TableSettings.Off ? JsonValue.Create(false) : planned;

    private static JsonNode? Words(TablePlan table) => table.Words.All(word => word is { Field: null, IsProse: null })
        ? Texts([.. table.Words.Select(word => word.Column)])
        : Object(table.Words, word => word.Column, word =>
            new JsonObject { ["field"] = word.Field, ["prose"] = word.IsProse });

    public static JsonObject Attributes(TablePlan table) =>
        Object(table.Attributes, attribute => attribute.Definition.Name, Attribute);

    private static JsonObject Attribute(AttributeSettings settings)
    {
        var attribute = settings.Definition;
        return new JsonObject
        {
            ["type"] = Choice(settings.Type),
            ["column"] = settings.Column == attribute.Name || settings.LonColumn is not null ? null : settings.Column,
            ["columns"] = settings.LonColumn is null
                ? null
                : new JsonObject { ["lat"] = settings.Column, ["lon"] = settings.LonColumn },
            ["lonFirst"] = settings.LonFirst,
            ["format"] = Choice(settings.DateFormat),
            ["path"] = attribute.PathSeparator,
            ["unit"] = attribute.Unit,
            ["decimalMark"] = Mark(settings.DecimalMark),
            ["separator"] = settings.Separator,
            ["multiValued"] = settings.Separator is not null ? null
                : attribute.MultiValued ? true : settings.MultiValued,
            ["missing"] = settings.Missing is null ? null : Texts(settings.Missing) ?? [],
            ["distance"] = Choice(attribute.Distance),
            ["scale"] = attribute.Scale,
            ["prefer"] = Choice(attribute.Prefer),
            ["order"] = Texts(attribute.Order),
            ["weight"] = attribute.Weight == 1 ? null : attribute.Weight,
            ["locked"] = attribute.Locked ? true : null,
            ["field"] = attribute.Field,
            ["fieldType"] = Choice(attribute.FieldType),
            ["fieldUnit"] = attribute.FieldUnit,
            ["aliases"] = attribute.Aliases.Count == 0
                ? null
                : Object(attribute.Aliases, alias => alias.Key, alias => Texts(alias.Value) ?? []),
        };
    }

    private static JsonObject Object<T>(IEnumerable<T> members, Func<T, string> name, Func<T, JsonNode?> value) =>
        new(members.Select(member => KeyValuePair.Create(name(member), value(member))));

    public static JsonArray? Texts(IReadOnlyList<string>? texts) =>
        texts is { Count: > 0 } ? [.. texts.Select(text => (JsonNode)text)] : null;

    private static string? Mark(DecimalMark? mark) => mark is null ? null : mark == DecimalMark.Comma ? "," : ".";

    private static string? Choice(Enum? choice) =>
        choice is null ? null : JsonNamingPolicy.CamelCase.ConvertName(choice.ToString());

    /// <param name="levels">How many levels of objects get a line for each key.</param>
    public static string Print(JsonNode? node, string indent, int levels)
    {
        if (node is not JsonObject members)
        {
            return node is JsonArray array
                ? $"[{string.Join(", ", array.Select(item => Print(item, "", 0)))}]"
                : node?.ToJsonString(Readable) ?? "null";
        }

        var lines = members.Where(member => member.Value is not null)
            .Select(member => $"{Print(member.Key, "", 0)}: {Print(member.Value, indent + "  ", levels - 1)}");
        if (!lines.Any())
        {
            return "{}";
        }

        return levels > 0
            ? $"{{\n{indent}  {string.Join($",\n{indent}  ", lines)}\n{indent}}}"
            : $"{{ {string.Join(", ", lines)} }}";
    }
}
