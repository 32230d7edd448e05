using RewriteService.Catalogs.Reading;
using RewriteService.Core.Schema;

namespace RewriteService.Catalogs.Inference;

/// <summary>Decides which columns are of no use to a filter, and which one identifies an item.</summary>
internal static class ColumnFilter
{
    public const string Titles = "titles";
    public const string Prose = "prose";

    private const string Dates = "dates";
    private const string Constant = "the same for every item";

    /// <summary>Below this many items, values that all differ prove nothing.</summary>
    private const int EnoughItems = 20;
    private const int MaxLabels = 500_000;

    /// <summary>Why the column is no attribute, or null if it is one.</summary>
    public static string? ReasonToLeaveOut(ColumnFacts column, AttributeInference inference, bool isPart) =>
        column switch
        {
            { Profile.Filled: 0 } => "empty",
            { Hint.LeaveOut: { } reason } => reason,
            { Hint.NestedIn: { } path } when path != column.Variants =>
                "in a nested field, which a plain filter does not reach",
            { Hint.IsOption: true } => null,
            _ when (column.Name.IsLastChange || column.Name.IsBackOffice) && HoldsDates(column) => Dates,
            _ when (inference.IsDate && !column.Name.IsBackOffice) || inference.IsPlace =>
                IsConstant(column) && !isPart ? Constant : null,
            _ when 2 * inference.Values.Links > inference.Values.Values => "links",
            _ when HoldsDates(column) => Dates,
            { Name.IsBackOffice: true } => ColumnHint.ShopSetting,
            _ when IsId(column) => "ids",
            _ when IsTitle(column, inference.Values) => Titles,
            _ when IsProse(column, inference.Values) => Prose,
            _ when IsConstant(column) && !isPart => Constant,
            _ => null,
        };

    /// <summary>
    /// The column that has a value of its own for each item, if its name or its place shows that it is meant as the id.
    /// </summary>
    public static string? IdColumn(IReadOnlyList<ColumnFacts> columns) => columns
        .Where((column, index) => (column.Name.IsId || column.Name.IsSerial || index == 0) && IsId(column))
        .Where(column =>
            column.Uniqueness >= 0.9 && column.Profile.Filled >= 0.9 * column.Items && column.Profile.Lists == 0)
            .OrderBy(column => (column.IsOfVariants, !column.IsUnique, column.Name.IdRank))
            .FirstOrDefault()?.Column;

    private static bool IsId(ColumnFacts column)
    {
        var (name, profile, numbers) = (column.Name, column.Profile, column.Profile.Numbers);
        if (name.IsId || column.IsFacet)
        {
            // A category_id is a filter like any other.
            return name.IsId
                ? !(column.IsFacet && column.Uniqueness <= 0.5)
                : profile.Distinct > MaxLabels && numbers.Count < profile.Values / 2;
        }

        var wholeNumbers = numbers.Count == profile.Values && numbers.Fractions == 0 && numbers.Units.Count == 0;
        if (name.IsSerial && column.Uniqueness > 0.5 && (column.IsUnique || profile.Filled >= EnoughItems))
        {
            return true;
        }

        return column.IsUnique && (profile.Filled >= EnoughItems || (name.IsRowIndex && wholeNumbers)) && (wholeNumbers
            ? (numbers.Min <= 1 && numbers.Max - numbers.Min < profile.Filled) || numbers.Min >= 1e7
                || numbers.Codes > 0
            : profile.Spaces == 0 && 2 * profile.WithDigits > profile.Values && profile.Dates == 0
                && profile.Links == 0);
    }

    /// <summary>
    /// Days since 1900 as spreadsheets count them, or seconds or milliseconds since 1970, or digits such as 20240131.
    /// </summary>
    private static bool IsSerialDate(ColumnProfile profile) =>
        profile.Numbers.Count == profile.Values && profile.Numbers.Min > 20_000;

    private static bool HoldsDates(ColumnFacts column) =>
        column.Hint.FieldType == FieldType.Date || 2 * column.Profile.Dates > column.Profile.Values
        || (column.Name.IsDate && IsSerialDate(column.Profile));

    /// <summary>
    /// A name that many products share, as a band's is among its concerts, is something to filter on.
    /// </summary>
    private static bool IsSharedName(ColumnFacts column) =>
        Math.Min(column.Products, column.Profile.Filled) is >= EnoughItems and var products
        && column.Profile.Distinct > 1 && column.Profile.Distinct <= products / 4 && !column.IsOfVariants;

    private static bool IsTitle(ColumnFacts column, ColumnProfile values) => column.Name.IsTitle
        ? !IsSharedName(column)
        : (!column.IsFacet && !column.IsOfVariants && column.Uniqueness > 0.8 && column.Profile.Filled >= EnoughItems
            && values == column.Profile && values.Lists == 0 && 2 * values.Numbers.Count < values.Values
            && values.MeanWords is >= 3 and <= 15);

    private static bool IsProse(ColumnFacts column, ColumnProfile values) =>
        (!column.IsFacet && 5 * column.Profile.Markup > column.Profile.Values)
        || values.MeanLength > (column.IsFacet ? 200 : 90)
        || (!column.IsFacet && values.MeanWords > 10 && column.Profile.Distinct > 5)
        || (column.Name.IsProse && (!column.IsFacet || values.MeanWords > 5)
            && values.MeanWords > (column.Uniqueness > 0.5 ? 1.5 : 3));

    private static bool IsConstant(ColumnFacts column) =>
        column is { IsFacet: false, Items: > 2, Profile: { Distinct: 1, Lists: 0, Numbers.Units.Count: 0 } }
            && column is { IsOfVariants: false, Hint.VariesInExport: false } && column.Profile.Filled == column.Items;
}
