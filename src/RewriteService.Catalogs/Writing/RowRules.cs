using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Catalogs.Items;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Core;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Writing;

/// <summary>
/// How a table's catalog was read. The table and its snapshot keep this as a text, so that a row that is written
/// later is read as the catalog's were.
/// </summary>
internal sealed class RowRules
{
    /// <exception cref="InputException">The text is of a later version of this program.</exception>
    public RowRules(TableDefinition table)
    {
        List<string> faults = [];
        using var json = JsonDocument.Parse(table.Reading ?? "{}");
        var stored = new SettingsObject(json.RootElement, "", faults);
        var attributes = TableJsonReader.ReadAttributes(stored) ?? [];
        SplitBy = stored.Text("splitBy");
        KeepsFields = stored.Truth("keepsFields") ?? false;
        Packed = stored.Texts("packed") ?? [];
        ShopColumns = stored.Texts("shopColumns") ?? [];
        var variantKeys = stored.Texts("variantKeys") ?? [];
        stored.RefuseUnknownKeys();
        if (faults.Count > 0)
        {
            throw new InputException($"Its snapshot was built by a later version: {faults[0]}");
        }

        Naming = Naming.Of(table);
        Plan = new TablePlan(table.Name, table, [.. table.Attributes.Select(SettingsOf)], Words: [], Items: 0);
        string[] used =
        [
            .. Plan.Attributes.SelectMany(attribute => attribute.Columns),
            .. table.Words.Select(word => word.Column),
        ];
        Unpacking = new Unpacking
        {
            Variants = table.VariantsPath,
            VariantKeys = variantKeys.ToHashSet(Names.Comparer),
            Listed = used,
        };
        foreach (var column in used.Concat(table.Ignored.Select(ignored => ignored.Column)))
        {
            Columns.GetOrAdd(column);
        }

        AttributeSettings SettingsOf(AttributeDefinition definition)
        {
            var settings = attributes.Find(one => Names.Same(one.Definition.Name, definition.Name));
            return (settings ?? AttributeSettings.Named(definition.Name)) with { Definition = definition };
        }
    }

    public TablePlan Plan { get; }

    public TableDefinition Table => Plan.Definition;

    public Naming Naming { get; }

    /// <summary>Those that the catalog had.</summary>
    public ColumnSet Columns { get; } = new();

    public Unpacking Unpacking { get; }

    public string? SplitBy { get; }

    /// <summary>Whether fields are taken as they stand, with no pairs or units put together.</summary>
    public bool KeepsFields { get; }

    /// <summary>The columns that hold JSON as text.</summary>
    public IReadOnlyList<string> Packed { get; }

    /// <summary>The header of a shop system's export, by which its layout is known. Else empty.</summary>
    public IReadOnlyList<string> ShopColumns { get; }

    /// <summary>The plan, with these rules in its definition.</summary>
    public static TablePlan KeptIn(TablePlan plan, ItemSource source, TableSettings settings)
    {
        var attributes = plan.Attributes.Select(WithoutWhatTheTableKeeps).ToList();
        var stored = new JsonObject
        {
            ["splitBy"] = settings.SplitBy,
            ["keepsFields"] = source.KeepsFields ? true : null,
            ["packed"] = TableJsonWriter.Texts(source.Packed),
            ["shopColumns"] = TableJsonWriter.Texts(source.ShopColumns),
            ["variantKeys"] = TableJsonWriter.Texts([.. source.VariantKeys.Order(StringComparer.Ordinal)]),
            ["attributes"] = TableJsonWriter.Attributes(plan with { Attributes = attributes }),
        };
        var reading = TableJsonWriter.Print(stored, indent: "", levels: 0);
        return settings.KnowsItems ? plan with { Definition = plan.Definition with { Reading = reading } } : plan;
    }

    private static AttributeSettings WithoutWhatTheTableKeeps(AttributeSettings settings) => settings with
    {
        Definition = AttributeSettings.Named(settings.Definition.Name).Definition,
        DecimalMark = settings.CatalogMark,
        Type = null,
        MultiValued = null,
    };
}
