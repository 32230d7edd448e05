using RewriteService.Core.Collections;
using RewriteService.Core.Items;
using RewriteService.Core.Joint;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Words;
using static RewriteService.Core.Snapshots.SnapshotInput;

namespace RewriteService.Core.Snapshots;

/// <summary>
/// What format 2 adds to a table: the names of its optional sections, and then each of them, with the settings that
/// belong to it. A section that a release does not know is refused, since counting without it could be wrong.
/// </summary>
internal static class SectionFormat
{
    private const string Ids = "ids";
    private const string Products = "products";
    private const string Words = "words";
    private const string Reading = "reading";

    public static void Write(Table table, SnapshotOutput output)
    {
        List<(string Name, Action Write)> sections = [];
        if (table.ItemIndex?.Ids is { } ids)
        {
            sections.Add((Ids, () => Write(ids, output)));
        }

        if (table.ItemIndex?.Products is { } products)
        {
            sections.Add((Products, () => Write(products, table.Definition, output)));
        }

        if (table.Words is { } words)
        {
            sections.Add((Words, () => WordFormat.Write(words, table.Definition, output)));
        }

        if (table is { ItemIndex.Ids: not null, Definition.Reading: { } reading })
        {
            sections.Add((Reading, () => output.WriteText(reading)));
        }

        output.WriteTexts(sections.ConvertAll(section => section.Name));
        sections.ForEach(section => section.Write());
    }

    /// <param name="definition">Gains the sections' settings.</param>
    public static ItemIndex? Read(SnapshotInput input, JointHistogram? joint, ref TableDefinition definition)
    {
        var names = input.ReadTexts();
        if (names.Length == 0)
        {
            return null;
        }

        Require(joint is not null && names.Distinct().Count() == names.Length, "the list of sections");
        var items = joint.Counts.Sum();
        ItemIds? ids = null;
        ProductList? products = null;
        WordIndex? words = null;
        foreach (var name in names)
        {
            switch (name)
            {
                case Ids:
                    ids = ReadIds(input, items);
                    break;
                case Products:
                    products = ReadProducts(input, items, ref definition);
                    break;
                case Words:
                    words = WordFormat.Read(input, items, ref definition);
                    break;
                case Reading:
                    definition = definition with { Reading = input.ReadText() };
                    break;
                default:
                    throw new InputException(
                        "the snapshot has a section that only a newer release reads. Upgrade, or build it again.");
            }
        }

        return new ItemIndex(joint.Counts, ids, products, words);
    }

    private static void Write(ItemIds ids, SnapshotOutput output)
    {
        output.WriteArray<byte>(ids.Keys.Bytes);
        output.WriteArray<int>(ids.Items);
        output.WriteArray<int>(ids.Starts);
    }

    private static ItemIds ReadIds(SnapshotInput input, int itemCount)
    {
        const string Part = "the ids";
        var keys = SortedKeys.Open(input.ReadArray<byte>());
        var items = input.ReadCodes(itemCount, Part);
        var starts = input.ReadArray<int>();
        var rows = starts.Length == 0 ? items.Length : CheckedRows(starts, items, Part).Count;
        Require(keys is not null && keys.Count == rows, Part);
        return new ItemIds(keys, items, starts);
    }

    private static void Write(ProductList products, TableDefinition definition, SnapshotOutput output)
    {
        output.WriteOptionalText(definition.ProductColumn);
        output.WriteOptionalText(definition.VariantsPath);
        output.Write(definition.IsNested);
        output.Write(definition.CountBy);
        output.WriteArray<byte>(products.Keys.Bytes);
        output.WriteArray<int>(products.OfItem);
    }

    private static ProductList ReadProducts(SnapshotInput input, int itemCount, ref TableDefinition definition)
    {
        const string Part = "the products";
        definition = definition with
        {
            ProductColumn = input.ReadOptionalText(),
            VariantsPath = input.ReadOptionalText(),
            IsNested = input.ReadFlag(),
            CountBy = input.Read<CountBy>(),
        };
        var keys = SortedKeys.Open(input.ReadArray<byte>());
        var ofItem = input.ReadCodes(itemCount, Part);
        Require(definition.HasProducts && Enum.IsDefined(definition.CountBy), Part);
        Require(keys is not null && ofItem.Length == itemCount, Part);
        return new ProductList(keys, ofItem);
    }
}
