using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Shops;

/// <summary>
/// Which row of an export is whose parent, by row number. Found beforehand, as a child may come first.
/// </summary>
internal sealed class Families
{
    private readonly Dictionary<long, Parent> _parents = [];
    private readonly HashSet<long> _noItems = [];

    public bool Exist => _parents.Count > 0;

    public int NoItems => _noItems.Count;

    public static Families Of(RowSource export, ShopLayout layout, ReadContext context)
    {
        var families = new Families();
        if (layout.KinOf is not null)
        {
            using var rows = export.Open(context);
            families.Find(rows, layout);
        }

        return families;
    }

    public Parent? ParentOf(long row) => _parents.GetValueOrDefault(row);

    public bool IsItem(long row) => !_noItems.Contains(row);

    private void Find(RowReader rows, ShopLayout layout)
    {
        Dictionary<string, Parent> byKey = new(Names.Comparer);
        List<(long Row, string Parent)> children = [];
        Parent? above = null;
        for (long row = 0; rows.Read(); row++)
        {
            var kin = layout.KinOf!(rows.Row);
            if (kin.Keys is [{ Length: > 0 } key, ..])
            {
                above = new Parent(row, key, kin.Role == RowRole.Item, rows.Row.Clone());
                layout.OwnColumns.ToList().ForEach(above.Fields.Remove);
                Array.ForEach(kin.Keys, other => byKey.TryAdd(other, above));
            }

            if (kin.Role == RowRole.Extra)
            {
                _noItems.Add(row);
            }
            else if (kin.Parent == Kinship.Above)
            {
                Adopt(row, above);
            }
            else if (kin.Parent is { Length: > 0 })
            {
                children.Add((row, kin.Parent));
            }
        }

        children.ForEach(child => Adopt(child.Row, byKey.GetValueOrDefault(child.Parent)));
    }

    private void Adopt(long child, Parent? parent)
    {
        if (parent is null)
        {
            return;
        }

        _parents[child] = parent;
        if (!parent.IsItem)
        {
            _noItems.Add(parent.Row);
        }
    }

    /// <param name="Fields">What it passes on.</param>
    internal sealed record Parent(long Row, string Key, bool IsItem, Row Fields);
}
