using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Shops;

/// <summary>An export that packs much of what shoppers filter on into one field.</summary>
/// <param name="pair">Finds each attribute in a field, as the group "name" and one or more of "value".</param>
internal sealed partial class PackedRows(RowReader export, int[] packed, Regex pair, ReadContext context) : DerivedRows(export, context)
{
    /// <summary>color=Red,material=Wool|Silk</summary>
    public static ShopAdapter? ForMagento(RowReader export) =>
        export.Columns.IndexOf("additional_attributes") is >= 0 and var packed
            ? (rows, context) => new PackedRows(rows, [packed], MagentoPair(), context)
            : null;

    /// <summary>Display:Size:55 in,General:Panel:OLED. Other shops keep prose under the same name, so every field must fit.</summary>
    public static ShopAdapter? ForMerchant(RowReader export)
    {
        int[] packed = [.. Enumerable.Range(0, export.Columns.Count).Where(column => MerchantColumn().IsMatch(export.Columns[column]))];
        while (packed.Length > 0 && export.Read())
        {
            if (Array.Exists(packed, column => !export[column].IsEmpty && !MerchantPair().IsMatch(export[column].Text)))
            {
                return null;
            }
        }

        return packed.Length > 0 ? (rows, context) => new PackedRows(rows, packed, MerchantPair(), context) : null;
    }

    protected override void ReadHeader()
    {
        base.ReadHeader();
        LeaveOutOptions(packed);
    }

    protected override bool ReadRow()
    {
        if (!CopyNext())
        {
            return false;
        }

        foreach (var match in packed.SelectMany(column => pair.Matches(Inner[column].ToString())))
        {
            var column = Columns.GetOrAdd(match.Groups["name"].Value.Trim('"', ' '));
            foreach (Capture value in match.Groups["value"].Captures)
            {
                Row.Add(column, value.ValueSpan.Trim('"'));
            }
        }

        return true;
    }

    [GeneratedRegex(@"\G(?<name>[^=]+)=((?<value>[^|]*?)\|)*?(?<value>[^|]*?)(,(?=[a-z][a-z0-9_]*=)|\z)")]
    private static partial Regex MagentoPair();

    [GeneratedRegex(@"^product[ _]detail( ?\(.*\))?( \d+)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MerchantColumn();

    [GeneratedRegex(@"\G[^:,]{0,140}:(?<name>[^:,]{1,140}):(?<value>.*?)(,(?=[^:,]*:[^:,]+:)|\z)", RegexOptions.Singleline)]
    private static partial Regex MerchantPair();
}
