using RewriteService.Core.Schema;

namespace RewriteService.Core.Snapshots;

/// <summary>
/// A table's definition in a snapshot. The two halves mirror each other field by field; enums go by their numbers.
/// </summary>
internal static class DefinitionFormat
{
    public static void Write(TableDefinition table, SnapshotOutput output)
    {
        output.WriteText(table.Name);
        output.WriteTexts(table.Names);
        output.WriteOptionalText(table.IdColumn);
        output.Write(table.Joint);
        output.Write(table.DependencyThreshold);
        output.WriteList(table.Ignored, ignored => output.WriteTexts([ignored.Column, ignored.Reason]));
        output.WriteList(table.Attributes, attribute => Write(attribute, output));
    }

    public static TableDefinition Read(SnapshotInput input) => new()
    {
        Name = input.ReadText(),
        Names = input.ReadTexts(),
        IdColumn = input.ReadOptionalText(),
        Joint = input.ReadFlag(),
        DependencyThreshold = input.Read<double>(),
        Ignored = input.ReadList(() => ReadIgnored(input)),
        Attributes = input.ReadList(() => KindFormat.Read(ReadAttribute(input), input)),
    };

    private static void Write(AttributeDefinition attribute, SnapshotOutput output)
    {
        output.WriteText(attribute.Name);
        output.Write(attribute.Type);
        output.WriteOptionalText(attribute.Field);
        output.WriteOptional(attribute.FieldType);
        output.WriteOptionalText(attribute.FieldUnit);
        output.WriteOptionalText(attribute.Unit);
        output.Write(attribute.MultiValued);
        output.WriteOptional(attribute.PathSeparator is null ? attribute.Distance : DistanceKind.Tree);
        output.WriteOptional(attribute.Scale);
        output.WriteOptional(attribute.Prefer);
        output.Write(attribute.Weight);
        output.Write(attribute.Locked);
        output.WriteTexts(attribute.Order);
        output.WriteList([.. attribute.Aliases.OrderBy(alias => alias.Key, StringComparer.Ordinal)], alias =>
        {
            output.WriteText(alias.Key);
            output.WriteTexts(alias.Value);
        });
        KindFormat.Write(attribute, output);
    }

    private static AttributeDefinition ReadAttribute(SnapshotInput input) => new()
    {
        Name = input.ReadText(),
        Type = Known<AttributeType>(input.Read<AttributeType>())!.Value,
        Field = input.ReadOptionalText(),
        FieldType = Known(input.ReadOptional<FieldType>()),
        FieldUnit = input.ReadOptionalText(),
        Unit = input.ReadOptionalText(),
        MultiValued = input.ReadFlag(),
        Distance = Known(input.ReadOptional<DistanceKind>()),
        Scale = input.ReadOptional<double>(),
        Prefer = Known(input.ReadOptional<Preference>()),
        Weight = input.Read<double>(),
        Locked = input.ReadFlag(),
        Order = input.ReadTexts(),
        Aliases = input.ReadList(() => (Name: input.ReadText(), Aliases: input.ReadTexts()))
            .DistinctBy(alias => alias.Name)
            .ToDictionary(alias => alias.Name, IReadOnlyList<string> (alias) => alias.Aliases),
    };

    private static IgnoredColumn ReadIgnored(SnapshotInput input)
    {
        var texts = input.ReadTexts();
        SnapshotInput.Require(texts.Length == 2, "the ignored columns");
        return new IgnoredColumn(texts[0], texts[1]);
    }

    private static T? Known<T>(T? value)
        where T : struct, Enum
    {
        SnapshotInput.Require(value is null || Enum.IsDefined(value.Value), "an attribute's settings");
        return value;
    }
}
