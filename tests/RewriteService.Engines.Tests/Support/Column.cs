using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Tests.Support;

/// <summary>One value three ways: what it means, how the catalog spells it, and what the shop's index holds.</summary>
internal sealed record Value(Scalar Meaning, string Spelling, Scalar Held);

/// <summary>A generated attribute, with the type that it has in PostgreSQL.</summary>
internal sealed record Column(AttributeDefinition Definition, string SqlType, Value[] Values)
{
    private static readonly string[] AwkwardTexts =
    [
        "Samsung", "LG", "55\" TV", "O'Neil", "back\\slash", "ends\\", "a,b", "a|b", "|,;~^#", "OR", "NOT", "-minus", "(open", "[1 TO 2]",
        "x\") OR (\"1", "'; DROP TABLE t; --", "{!terms f=x}", "*", "star*", "a && b", "tick`",
        "naïve 電視", "two\nlines", "$1", "NULL", "{a}",
        "100%", "a:b", "\\u0041", "\\\"", "😀", "${q}",
    ];

    private static readonly string[] AwkwardNames =
    [
        "select", "Screen Size", "a\"b", "it's", "OR", "a:b", "x\\y", "größe", "a.b", "(cm)", "-neg", "$1", "element", "item",
        "hit", "a*", "u",
    ];

    public string Field => Definition.EffectiveField;

    public bool IsNumeric => Definition.Type == AttributeType.Numeric;

    /// <summary>An attribute of every kind.</summary>
    public static Column[] Generate(Random random, bool awkwardNames, Func<string, bool> allows)
    {
        var numeric = new AttributeDefinition { Name = "", Type = AttributeType.Numeric };
        var listed = new AttributeDefinition { Name = "", Type = AttributeType.Categorical, Distance = DistanceKind.Table };
        double[] fractions = [-20.5, -3, 0, 0.1, 0.3, 4.25, 13.3, 15.6, 17.3, 99.99, 250, 1234.56];
        Column[] columns =
        [
            new(listed, Pick("text", "varchar(40)"), Texts()),
            new(listed with { MultiValued = true }, Pick("text[]", "varchar[]"), Texts()),
            new(Relative(), Pick("real", "numeric(10, 2)", "float8"), Numbers(fractions)),
            new(Relative(), Pick("smallint", "integer", "bigint", "numeric"), Numbers([0, 1, 2, 5, 8, 13, 40, 41, 300, 2020])),
            new(Relative() with { MultiValued = true }, Pick("real[]", "numeric[]"), Numbers(fractions)),
            new(numeric with { Distance = DistanceKind.Table }, Pick("real", "numeric"), Numbers([13.3, 32, 46, 50, 52.5, 55])),
            new(listed with { FieldType = FieldType.Boolean }, "boolean",
                [new(true, "yes", true), new(true, "TRUE", true), new(false, "0", false)]),
            new(Relative() with { Unit = "GB", FieldType = FieldType.Text }, "text",
                [.. from size in new[] { 4, 8, 16, 128 } from gap in new[] { "", " " }
                    select new Value(size, $"{size}{gap}GB", $"{size}{gap}GB")]),
            new(Relative() with { Unit = "in", FieldUnit = "cm" }, Pick("real", "float8"),
                [.. new[] { 13.3, 24, 32, 50, 55, 65 }.Select(inches => new Value(inches, "", inches * 2.54))]),
            new(listed with { FieldType = FieldType.Number }, "integer", [new("007", "007", 7), new("12", "12", 12), new("-3", "-3", -3)]),
        ];
        string[] names = [.. AwkwardNames.OrderBy(_ => random.Next())];
        return [.. columns.Select((column, i) => column with
        {
            Definition = column.Definition with { Name = $"a{i}", Field = awkwardNames ? names[i] : $"f{i}", Weight = Pick(1, 1, 2, 0.5) },
        })];

        T Pick<T>(params T[] choices) => random.Pick(choices);

        AttributeDefinition Relative() => numeric with
        {
            Prefer = Pick<Preference?>(null, null, Preference.Lower, Preference.Higher),
            Scale = Pick<double?>(null, null, 20),
        };

        Value[] Texts() =>
        [
            .. from text in AwkwardTexts.Where(allows).OrderBy(_ => random.Next()).Take(7)
               from spelling in new[] { text, text.ToUpperInvariant() }.Distinct()
               select new Value(text, spelling, spelling),
        ];

        static Value[] Numbers(double[] numbers) => [.. numbers.Select(number => new Value(number, "", number))];
    }
}

internal static class RandomChoices
{
    public static T Pick<T>(this Random random, IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
}
