using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Inference;

/// <summary>Warns of what builds, but not into the table that was probably meant. No one column shows these.</summary>
internal sealed class CatalogDoubts(CatalogProfile catalog, Action<string> warn)
{
    /// <summary>More than any item has of one thing.</summary>
    private const int ManyValues = 50;

    private readonly TableSettings _settings = catalog.Settings;

    public void WarnOfUnusedSettings()
    {
        foreach (var part in _settings.Tables.Where(part => !catalog.Tables.Contains(part.Table, Names.Comparer)))
        {
            warn($"{catalog.Source} has no items for {Excerpt.Of(part.Table)}, which \"tables\" lists."
                + Names.DidYouMean(part.Table, catalog.Tables));
        }

        var hasWords = _settings.Words?.Count > 0 || _settings.Tables.Any(part => part.Words?.Count > 0);
        var hasProducts = $"{_settings.Product}{_settings.Variants}" != "" || _settings.CountBy == CountBy.Product;
        if (!_settings.KnowsItems && (hasWords || hasProducts))
        {
            var cause = _settings.Joint ? "\"countColumn\"" : "\"joint\": false";
            warn($"{catalog.Source}: \"words\", \"product\", \"variants\" and \"countBy\" are not used, "
                + $"as a table with {cause} does not keep its items one by one.");
        }
    }

    /// <summary>A weight beside units of kg and lb, or a price beside several currencies, is not one scale.</summary>
    public void WarnOfUnitColumns(List<AttributeSettings> attributes, IReadOnlyList<ColumnFacts> columns)
    {
        var pairs =
            from units in columns
            where units.Profile.Distinct > 1 && units.Profile.Numbers.Count == 0
            from attribute in attributes
            where attribute is { Type: AttributeType.Numeric, Definition.Unit: null }
            where ColumnSet.MayMean($"{attribute.Column} unit", units.Column)
                || (units.Name.IsCurrency && new ColumnName(attribute.Column).IsMoney)
            select (Numbers: attribute.Column, Units: units.Column);
        foreach (var (numbers, units) in pairs)
        {
            warn($"{catalog.Source}, column {Excerpt.Of(numbers)}: the numbers are compared as they stand, though "
                + $"{Excerpt.Of(units)} gives them different units. Write the unit in each field, or set "
                + "\"splitBy\" to that column.");
        }
    }

    /// <summary>JSON that holds columns, or rows without keys, reads as a few very wide items.</summary>
    public void WarnOfTransposed(IReadOnlyList<ColumnFacts> columns, long items)
    {
        var numbered = columns.Count(column => column.Column.All(char.IsAsciiDigit));
        var isNumbered = numbered > items && 2 * numbered > columns.Count;
        var isOneLongList = items == 1 && columns.Any(column => column.Profile.Values > ManyValues);
        if (_settings.SplitBy is null && (isNumbered || isOneLongList))
        {
            warn($"{catalog.Source} was read as only {Excerpt.Count(items, "item")}. If it holds columns, or rows "
                + "without keys, write an object for each item, as pandas does with orient=\"records\".");
        }
    }
}
