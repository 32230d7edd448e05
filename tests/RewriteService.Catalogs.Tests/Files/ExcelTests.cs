using System.IO.Compression;
using RewriteService.Catalogs.Tests.Support;
using RewriteService.Core;
using RewriteService.Core.Schema;

namespace RewriteService.Catalogs.Tests.Files;

public class ExcelTests
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly string Cover = Sheet("", [Text("colour"), Text("size")], [Text("red"), Text("M")]);

    private static readonly string Products = Sheet(
        "<mergeCells><mergeCell ref='A4:A5'/></mergeCells>",
        [Text("Price list")],
        [],
        [Text("brand"), Text("price"), Text("discount"), Text("sale"), Text("since")],
        [Text("Sony"), "><v>0.30000000000000004</v>", "s='1'><v>0.07</v>", "t='b'><v>1</v>", "s='2'><v>45000</v>"],
        [">", "><v>1.125</v>", "t='e'><v>#N/A</v>", "t='b'><v>0</v>", "s='2'><v>45001</v>"]);

    [Fact]
    public void The_largest_sheet_is_read_as_it_is_shown()
    {
        var built = Built.From(Workbook(), name: "shop.xlsx");
        Assert.Equal(["Sony; 0.3; 7; true", "Sony; 1.125; ; false"], built.Rows(built.Attributes[..^1]));
        Assert.Equal(("%", FieldType.Boolean), (built["discount"].Unit?.Symbol, built["sale"].Definition.FieldType));
        Assert.Equal(["2023-03-15", "2023-03-16"], built.Values("since"));
        Assert.Collection(
            built.Warnings, first => Assert.Contains("not 'Cover'", first), second => Assert.Contains("row 3", second));
    }

    [Fact]
    public void The_setting_chooses_a_sheet()
    {
        Assert.Equal(["red; M"], Built.From(Workbook(), "'sheet': 'cover'").Items);
        Assert.Contains(
            "'Cover', 'Products'", Assert.Throws<InputException>(() => Built.From(Workbook(), "'sheet': 'x'")).Message);
    }

    [Fact]
    public void A_damaged_workbook_is_refused() =>
        Assert.Contains("Excel workbook", Assert.Throws<InputException>(() => Built.From(Workbook()[..300])).Message);

    private static string Text(string text) => $"t='inlineStr'><is><t>{text}</t></is>";

    private static string Sheet(string after, params string[][] rows) => $"<worksheet {Main}><sheetData>"
        + string.Concat(rows.Select((cells, row) => $"<row r='{row + 1}'>"
            + string.Concat(cells.Select((cell, column) => $"<c r='{"ABCDE"[column]}{row + 1}' {cell}</c>"))
            + "</row>"))
        + $"</sheetData>{after}</worksheet>";

    private static byte[] Workbook()
    {
        static string Link(string id, string type, string target) =>
            $"<Relationship Id='{id}' Type='{Relations}/{type}' Target='{target}'/>";
        (string Path, string Xml)[] parts =
        [
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets><sheet name='Cover' sheetId='1' "
                + "r:id='a'/><sheet name='Products' sheetId='2' r:id='b'/></sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", "<Relationships "
                + "xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + Link("a", "worksheet", "a.xml") + Link("b", "worksheet", "b.xml") + Link("c", "styles", "styles.xml")
                + "</Relationships>"),
            ("xl/styles.xml", $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='9'/><xf "
                + "numFmtId='14'/></cellXfs></styleSheet>"),
            ("xl/a.xml", Cover),
            ("xl/b.xml", Products),
        ];
        var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var (path, xml) in parts)
            {
                using var writer = new StreamWriter(zip.CreateEntry(path).Open());
                writer.Write(xml);
            }
        }

        return file.ToArray();
    }
}
