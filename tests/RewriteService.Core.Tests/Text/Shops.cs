using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using static RewriteService.Core.Tests.Support.Examples;

namespace RewriteService.Core.Tests.Text;

/// <summary>Small made-up tables to parse against, and a one-line form of what a text became.</summary>
internal static class Shops
{
    /// <summary>As a public register has them: no units, aliases or names, and makers under their legal names.</summary>
    public static Table Register { get; } = Build(
        new TableDefinition
        {
            Name = "televisions",
            Attributes = [Category("brand"), Category("type"), Number("diagonal"), Number("stars"), Number("watts")],
        },
        [
            .. Enumerable.Range(0, 600).Select(i => string.Join(
                ',',
                Cycle("SAMSUNG ELECTRONICS|SAMSUNG|LG|SONY|HISENSE|TCL|BLAUPUNKT", i),
                Cycle("LCD (LED)|LCD|OLED|LCD (LED)", i),
                Cycle("24|32|42|48|50|55|55|65|65|75|85", i),
                1 + i % 6,
                20 + i % 150)),
            "SHARP,Plasma,60,2,300", "ZEN TV,LCD,27,4,30", "S VISION,LCD,32,4,30", "Smart Tech,LCD,32,4,30",
            "Spark Electronics,LCD,32,4,30", "Shenzhen Xinchaoda Co.,LCD,32,4,30",
        ]);

    /// <summary>Sizes in centimetres with no unit, and family names made of everyday words.</summary>
    public static Table RawExport { get; } = Build(
        [Category("family"), Category("panel"), Number("screensize")],
        [
            .. Enumerable.Repeat("Bravia,LCD (LED),138.8", 300), .. Enumerable.Repeat("Bravia,OLED,80", 20),
            "Smart LED TV,OLED,139.8", "Smart TV Plus,OLED,164", "Crystal LED X9,OLED,164",
        ]);

    public static Table Laptops { get; } = Build(
        new TableDefinition
        {
            Name = "laptops",
            Names = ["notebook"],
            Attributes =
            [
                Category("brand") with
                {
                    Aliases = new Dictionary<string, IReadOnlyList<string>> { ["HP"] = ["Hewlett-Packard"], ["Acer"] = ["Predator"] },
                },
                Category("model"), Category("cpu"), Number("Screen Size") with { Unit = "in" }, Number("ram") with { Unit = "GB" },
                Number("storage") with { Unit = "GB" }, Number("price") with { Unit = "USD" }, Category("in_stock"),
            ],
        },
        [
            "Dell,XPS 13,Intel Core i7 8550U,13.3,16,512,1299,yes", "Dell,XPS 15,Intel Core i7 7700HQ,15.6,32,1024,1899,yes",
            "HP,250 G6,Intel Core i5 7200U,15.6,8,256,499,no", "Apple,MacBook Pro,Intel Core i5 7200U,13.3,8,256,1339,yes",
            "Apple,MacBook Air,Apple M2,13.3,8,128,999,yes", "Razer,Blade,AMD Ryzen 7,14,16,512,2400,no",
        ]);

    public static Table Outfitter { get; } = Build(
        new TableDefinition
        {
            Name = "gear",
            Attributes =
            [
                Category("vendor"), Category("type"), Category("size"), Category("color"), Category("grade"), Number("price"),
                Number("temperature"), Number("isWaterproof"), Number("brightness") with { Unit = "lumens" },
            ],
        },
        [
            "Burton,Snowboards,158cm,Black,A,450,-20,0,", "Völkl,Skis,170cm,Black/Red,A+,600,-20,0,",
            "Vans,Ski Boots,10,Crème,A++,220,-10,1,", "Vans,T-Shirt,M,Red,I,25,15,0,",
            "Levi's,Accessories,S,Чёрный,IF,40,5,1,300", "Burton,Jacket,L,True Black,A,180,-5,1,",
        ]);

    public static Query Resolve(string text, params Table[] tables) => new TableSet(tables).Resolve(new RewriteRequest { Text = text });

    /// <summary>Such as "brand=LG|SONY price=..500 type!=LCD ~ smart tv", with the keywords after the tilde.</summary>
    public static string Read(this Table table, string text)
    {
        var query = Resolve(text, table);
        var conditions = query.TextMatches!.Select(match => match.Attribute + match.Condition switch
        {
            { Values: { } values } => "=" + string.Join('|', values.Select(value => value.ToString()).Order(StringComparer.Ordinal)),
            { Exclude: { } values } => "!=" + string.Join('|', values.Select(value => value.ToString()).Order(StringComparer.Ordinal)),
            var range => $"={range.Min}..{range.Max}",
        });
        return string.Join(' ', query.Keywords.Count > 0 ? [.. conditions, "~", .. query.Keywords] : conditions);
    }

    private static string Cycle(string choices, int index) => choices.Split('|')[index % choices.Split('|').Length];
}
