using RewriteService.Core.Building;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Live;

/// <summary>All that it takes to read a view's items back.</summary>
internal sealed record StoredItems(Table View, StoredKeys Keys, StoredWords? Words);

/// <summary>Builds a compact table from the items of a view. Its distances are kept, and not learned again.</summary>
internal static class TableFolder
{
    public static Table Fold(StoredItems items, CancellationToken cancellation)
    {
        var (view, keys, words) = items;
        var index = view.ItemIndex!;
        TableBuilder builder = new(view.Definition) { AsOf = view.AsOf };
        bool[][] isSpelled = [.. view.Attributes.Select(attribute => new bool[attribute.Values.Count])];
        for (var cell = 0; cell < view.Joint!.Cells; cell++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var item = index.FirstItemOf(cell); item < index.FirstItemOf(cell + 1); item++)
            {
                if (index.IsGone(item))
                {
                    continue;
                }

                for (var attribute = 0; attribute < isSpelled.Length; attribute++)
                {
                    AddValues(
                        builder, view.Attributes[attribute], view.Joint.EntryAt(attribute, cell), isSpelled[attribute]);
                }

                foreach (var (stem, occurrence) in words?.Of(item) ?? [])
                {
                    builder.Words!.AddAnalyzed(stem, occurrence);
                }

                builder.SetId(keys.IdOf(item));
                builder.SetProduct(keys.ProductOf(item));
                builder.EndItem();
            }
        }

        builder.Words?.AddSpellingsInUse(words!.Spellings);
        var folded =
            builder.Build(_ => view.Attributes.SelectMany(attribute => attribute.StoredDistances()), view.BuiltAt);
        return new Table(
            folded.Definition,
            [.. folded.Attributes],
            folded.Joint,
            [.. folded.Dependencies],
            folded.ItemIndex,
            view.BuiltAt,
            _ => view.SnapshotId)
        {
            AsOf = view.AsOf,
            Position = view.Position,
        };
    }

    /// <summary>
    /// Which item had which spelling is not kept, so the first item with a value brings them all along.
    /// </summary>
    private static void AddValues(TableBuilder builder, TableAttribute attribute, int entry, bool[] isSpelled)
    {
        var values = attribute.Values;
        foreach (var code in attribute.Histogram.CodesOf(in entry))
        {
            var spellings = values.Spellings(code);
            foreach (var spelling in spellings.IsEmpty ? [""] : isSpelled[code] ? spellings[..1] : spellings)
            {
                builder.AddCoded(attribute.Index, values[code], spelling);
            }

            isSpelled[code] = true;
        }
    }
}
