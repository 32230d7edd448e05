using System.Text.Json;
using RewriteService.Catalogs.Files.Text;
using RewriteService.Catalogs.Reading;
using RewriteService.Core;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Core.Words;

namespace RewriteService.Catalogs.Settings;

/// <summary>Reads the keys of a table.json, and reports all of its faults at once.</summary>
internal static class TableJsonReader
{
    public static TableSettings Read(JsonElement root, string fileName, Dictionary<string, LocationReader> servers)
    {
        List<string> faults = [];
        var settings = ReadTable(new SettingsObject(root, "", faults), servers);
        return faults.Count == 0
            ? settings
            : throw new InputException(faults.Count == 1
                ? $"{fileName}: {faults[0]}"
                : $"{fileName} has {faults.Count} "
                    + $"faults:{string.Concat(faults.Select(fault => $"{Environment.NewLine}  {fault}"))}");
    }

    private static TableSettings ReadTable(SettingsObject table, Dictionary<string, LocationReader> servers)
    {
        var ubi = table.Object("ubi");
        var settings = new TableSettings
        {
            Table = table.Text("table"),
            Names = table.Texts("names") ?? [],
            Catalog = ReadCatalog(table, servers),
            Id = table.Text("id"),
            Words = ReadWords(table),
            Language = ReadLanguage(table),
            Product = TextOrOff(table, "product"),
            Variants = TextOrOff(table, "variants"),
            Nested = table.Truth("nested"),
            CountBy = table.Choice<CountBy>("countBy"),
            CountColumn = table.Text("countColumn"),
            SplitBy = table.Text("splitBy"),
            Distances = table.Text("distances"),
            Trails = table.Texts("trails") ?? [],
            UbiQueries = ubi?.Text("queries"),
            UbiEvents = ubi?.RequiredText("events", "the path of the exported UBI events"),
            Joint = table.Truth("joint") ?? true,
            DependencyThreshold = table.Number("dependencyThreshold") ?? TableDefinition.DefaultDependencyThreshold,
            Reading = ReadOptions(table),
            DecimalMark = ReadDecimalMark(table),
            Attributes = ReadAttributes(table),
            Tables = table.Object("tables") is { } parts ? [.. parts.Keys.Select(name => ReadPart(parts, name))] : [],
        };
        if (settings.Tables.Count > 0 && settings.SplitBy is null)
        {
            table.Fault("tables", "needs \"splitBy\", the column that names each item's table.");
        }

        if (settings is { Names.Count: > 0, SplitBy: not null })
        {
            table.Fault("names", "cannot point at every table of \"splitBy\". Give each its own, under \"tables\".");
        }

        ubi?.RefuseUnknownKeys();
        table.RefuseUnknownKeys();
        return settings;
    }

    private static CatalogLocation ReadCatalog(SettingsObject table, Dictionary<string, LocationReader> servers)
    {
        if (table.KindOf("catalog") != JsonValueKind.Object)
        {
            return new FileLocation(table.RequiredText("catalog", "the path of the catalog file"));
        }

        var catalog = table.Object("catalog")!;
        if (!servers.TryGetValue(catalog.Text("type") ?? "", out var read))
        {
            catalog.Fault("type", $"must be one of {string.Join(", ", servers.Keys.Select(type => $"\"{type}\""))}.");
            return new FileLocation("");
        }

        var location = read(catalog);
        catalog.RefuseUnknownKeys();
        return location;
    }

    private static ReadOptions ReadOptions(SettingsObject table)
    {
        var delimiter = table.Characters("delimiter");
        delimiter = delimiter is "\\t" || Names.Same(delimiter ?? "", "tab") ? "\t" : delimiter;
        if (delimiter is { Length: > 1 } or "\"" or "\n" or "\r")
        {
            table.Fault("delimiter", $"must be one character, such as \";\" or \"\\t\", not '{delimiter}'.");
        }

        var encoding = table.Text("encoding");
        if (encoding is not null && EncodingDetector.Named(encoding) is null)
        {
            table.Fault("encoding", "must name an encoding, such as \"windows-1252\" or \"shift_jis\", not "
                + $"'{encoding}'.");
        }

        return new ReadOptions
        {
            Encoding = encoding,
            Delimiter = delimiter?[0],
            HeaderLine = table.WholeNumber("headerLine"),
            Sheet = table.Text("sheet"),
            Items = table.Text("items"),
        };
    }

    private static DecimalMark? ReadDecimalMark(SettingsObject owner)
    {
        var mark = owner.Text("decimalMark");
        if (mark is not (null or "." or ","))
        {
            owner.Fault("decimalMark", $"must be \".\" or \",\", not '{mark}'.");
        }

        return mark is null ? null : mark == "," ? DecimalMark.Comma : DecimalMark.Point;
    }

    private static PartSettings ReadPart(SettingsObject parts, string name)
    {
        var part = parts.Object(name);
        var settings = part is null
            ? new PartSettings(name, [], null)
            : new PartSettings(name, part.Texts("names") ?? [], ReadAttributes(part)) { Words = ReadWords(part) };
        part?.RefuseUnknownKeys();
        return settings;
    }

    private static string? TextOrOff(SettingsObject table, string key)
    {
        if (table.KindOf(key) == JsonValueKind.True)
        {
            table.Fault(key, "must be a name or false. Leave the key out to have it inferred.");
        }

        return table.KindOf(key) == JsonValueKind.False ? TableSettings.Off : table.Text(key);
    }

    private static string? ReadLanguage(SettingsObject table)
    {
        var given = table.Text("language");
        if (Analyzer.For(given) is null)
        {
            table.Fault("language", $"must be one of {string.Join(", ", Analyzer.Languages)}, not {Excerpt.Of(given)}."
                + Names.DidYouMean(given!, Analyzer.Languages));
        }

        return given is null ? null : Analyzer.For(given)?.Name;
    }

    private static List<WordSettings>? ReadWords(SettingsObject owner)
    {
        switch (owner.KindOf("words"))
        {
            case JsonValueKind.False:
                return [];
            case JsonValueKind.True:
                owner.Fault("words", "must list columns, such as [\"title\", \"description\"], or be false.");
                return null;
            case JsonValueKind.Object:
                var columns = owner.Object("words")!;
                return [.. columns.Keys.Select(column => ReadWord(column, columns.Object(column)))];
            default:
                return owner.Texts("words")?.Select(column => new WordSettings(column)).ToList();
        }
    }

    private static WordSettings ReadWord(string column, SettingsObject? word)
    {
        var settings = new WordSettings(column, word?.Text("field"), word?.Truth("prose"));
        word?.RefuseUnknownKeys();
        return settings;
    }

    public static List<AttributeSettings>? ReadAttributes(SettingsObject owner)
    {
        if (owner.Object("attributes") is not { } attributes)
        {
            return null;
        }

        if (!attributes.Keys.Any())
        {
            owner.Fault("attributes", "is empty. List some, or leave the key out to have them inferred.");
        }

        return [.. attributes.Keys.Select(name =>
            attributes.Object(name) is { } attribute ? ReadAttribute(name, attribute) : AttributeSettings.Named(name))];
    }

    private static AttributeSettings ReadAttribute(string name, SettingsObject attribute)
    {
        var type = attribute.Choice<AttributeType>("type");
        var aliases = attribute.Object("aliases");
        var format = attribute.Choice<DateFormat>("format");
        var columns = attribute.Object("columns");
        var definition = new AttributeDefinition
        {
            Name = name,
            Type = type ?? default,
            Field = attribute.Text("field"),
            FieldType = attribute.Choice<FieldType>("fieldType"),
            FieldUnit = attribute.Text("fieldUnit"),
            Unit = attribute.Text("unit"),
            Distance = attribute.Choice<DistanceKind>("distance"),
            Scale = attribute.Number("scale"),
            Prefer = attribute.Choice<Preference>("prefer"),
            Weight = attribute.Number("weight") ?? 1,
            Locked = attribute.Truth("locked") ?? false,
            DateFormat = format ?? default,
            PathSeparator = attribute.Text("path"),
            Order = attribute.Texts("order") ?? [],
            Aliases = (aliases?.Keys ?? []).ToDictionary(value => value, value => aliases!.Texts(value) ?? []),
        };
        var column = attribute.Text("column");
        var lat = columns?.RequiredText("lat", "the column of the latitude");
        var settings = new AttributeSettings(definition, lat ?? column ?? name, type)
        {
            DateFormat = format,
            LonColumn = columns?.RequiredText("lon", "the column of the longitude"),
            LonFirst = attribute.Truth("lonFirst"),
            MultiValued = attribute.Truth("multiValued"),
            Separator = attribute.Characters("separator"),
            DecimalMark = ReadDecimalMark(attribute),
            Missing = attribute.Texts("missing"),
        };
        if (settings is { MultiValued: false, Separator: not null })
        {
            attribute.Fault("separator", "contradicts \"multiValued\": false.");
        }

        if (columns is not null && (column is not null || type is not (null or AttributeType.Geo)))
        {
            attribute.Fault("columns", "needs \"type\": \"geo\", and stands in place of \"column\".");
        }

        if (settings.LonFirst is not null && (columns is not null || type is not (null or AttributeType.Geo)))
        {
            attribute.Fault("lonFirst", "needs \"type\": \"geo\" and one column.");
        }

        columns?.RefuseUnknownKeys();
        attribute.RefuseUnknownKeys();
        return settings;
    }
}
