using RewriteService.Catalogs.Files.Trees;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Catalogs.Shops;
using RewriteService.Core;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Items;

/// <summary>
/// A catalog as a row for each item: variants apart, a shop system's layout undone, packed JSON unpacked.
/// </summary>
internal sealed class ItemSource : RowSource
{
    private readonly TableSettings _settings;
    private readonly List<string> _arrays = [];
    private Func<ReadContext, RowReader> _open;

    public ItemSource(RowSource export, TableSettings settings, ReadContext context)
    {
        _settings = settings;
        _open = export.Open;
        Name = export.Name;
        Unpack(context);

        // A server's rows stay as its filters know them.
        if (settings.Catalog is FileLocation)
        {
            Rearrange(context);
        }

        if (settings is { Variants: { Length: > 0 } wanted, KnowsItems: true } && Variants is null)
        {
            var arrays = _arrays.Count > 0 ? $"The arrays are {Excerpt.List(_arrays)}." : "Its items have no arrays.";
            throw new InputException($"{Name} has no nested array {Excerpt.Of(wanted)} for \"variants\"."
                + $"{Names.DidYouMean(wanted, _arrays)} {arrays}");
        }
    }

    public override string Name { get; }

    /// <summary>The path of the nested array that holds the variants, if one does.</summary>
    public string? Variants { get; private set; }

    /// <summary>The column that a shop system's variants share, if it is such an export.</summary>
    public string? ProductColumn { get; private set; }

    public IReadOnlySet<string> VariantKeys { get; private set; } = new HashSet<string>();

    /// <summary>The header of a shop system's export. Else empty.</summary>
    public IReadOnlyList<string> ShopColumns { get; private set; } = [];

    /// <summary>The columns that hold JSON as text.</summary>
    public IReadOnlyList<string> Packed { get; private set; } = [];

    /// <summary>Whether fields are taken as they stand, as a grid's and a server's are.</summary>
    public bool KeepsFields { get; private set; } = true;

    public override RowReader Open(ReadContext context) => _open(context);

    /// <summary>Settles how the outermost reader so far treats nested fields.</summary>
    private void Unpack(ReadContext context)
    {
        var unpacking = new Unpacking { Listed = [.. _settings.NamedColumns.Select(named => named.Column)] };
        if (Variants is null && ProductColumn is null
            && _settings is { Variants: not TableSettings.Off, KnowsItems: true })
        {
            var survey = ArraySurvey.Of(this, _settings.Variants, context with { Progress = null });
            _arrays.AddRange(survey.Paths);
            Variants = survey.Variants;
            VariantKeys = Variants is null ? VariantKeys : survey.KeysOf(Variants);
            unpacking = unpacking with { Variants = Variants, VariantKeys = VariantKeys };
        }

        var open = _open;
        _open = pass => open(pass with { Unpacking = unpacking });
    }

    private void Rearrange(ReadContext context)
    {
        using var rows = Open(context with { Progress = null });
        if (Variants is null && ShopLayouts.Of(rows.Columns, () => Open(context)) is { } layout)
        {
            ShopColumns = [.. rows.Columns];
            var families = Families.Of(this, layout, context);
            ProductColumn = families.Exist ? layout.ProductColumn : null;
            Wrap((export, pass) => new ShopRows(export, layout, families, pass));
        }

        Packed = PackedJsonRows.ColumnsIn(rows);
        KeepsFields = rows is not TreeRows && Packed.Count == 0;
        if (Packed.Count > 0)
        {
            Wrap((inner, pass) => new PackedJsonRows(inner, Packed, pass));
            Unpack(context);
        }
    }

    private void Wrap(Func<RowReader, ReadContext, RowReader> outer)
    {
        var open = _open;
        _open = pass => outer(open(pass), pass).Start();
    }
}
