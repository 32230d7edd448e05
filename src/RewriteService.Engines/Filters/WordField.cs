using RewriteService.Core.Schema;

namespace RewriteService.Engines.Filters;

/// <summary>A text whose words count. Each variant may have its own.</summary>
internal sealed class WordField(TableDefinition table, WordColumn column)
    : IndexField(column.EffectiveField, FieldType.Text)
{
    public override bool IsOfVariants => IsUnder(Name, table.VariantsPath);

    public override string? NestedIn => table.IsNested && IsOfVariants ? table.VariantsPath : null;
}
