using System.Text;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Tests.Support;

namespace RewriteService.Core.Tests.Text;

public sealed class TextParserFuzzTests
{
    private static readonly string[] Pieces =
    [
        .. "or and to not no under over between at least more than up max from".Split(' '),
        .. "in inch gb tb k cm fl oz hz w usd a i s tv es ies".Split(' '),
        .. "$ € \" '' ' - – + # / : , . .. < >= ( ) % 0 1 5 55 1,299.5 1.2.3 .5 1e308 é ß İ ы 電視 😀 𐐀 \u0301 \0 \u00A0"
        .Split(' '),
        "\uD800", "\uDC00", new string('9', 60), new string('9', 120), "0.000000000000000000000000000001",
    ];

    private static readonly string[] Gaps = [" ", " ", " ", " ", "", "-", ", "];

    [Fact]
    public void Any_text_resolves_and_quotes_only_its_own_words()
    {
        Table[] shops = [Shops.Register, Shops.Laptops, Shops.Outfitter, Examples.Televisions(joint: false)];
        Seeds.Each(1000, seed =>
        {
            var random = new Random(seed);
            var table = seed % 5 == 4 ? new RandomCatalog(seed, maxRows: 30).Table : shops[seed % 5];
            var text = TextFor(table, random);

            var query = new TableSet(seed % 7 == 0 ? shops : [table]).Resolve(new RewriteRequest { Text = text });

            Assert.Distinct(
                query.TextMatches!.Select(match => (match.Attribute, match.Condition.Exclude is null, match.Words)));
            var quoted = query.TextMatches!.SelectMany(match => match.Words.Split(' ')).Concat(query.Keywords);
            Assert.All(quoted, word => Assert.Contains(word, text, StringComparison.Ordinal));
            Assert.All(query.Terms, term => Assert.InRange(term.Values.Count, 0, Limits.MaxValuesPerCondition));
            Assert.Equal(query.Terms.Count, Rewriter.Rewrite(query).Terms.Count);
        });
    }

    private static string TextFor(Table table, Random random)
    {
        StringBuilder text = new();
        for (var pieces = random.Next(20) == 0 ? 300 : random.Next(10); pieces > 0; pieces--)
        {
            var attribute = table.Attributes[random.Next(table.Attributes.Count)];
            var piece = random.Next(8) switch
            {
                0 => attribute.Name,
                < 4 when attribute.Values.Count > 0 => attribute.Values[random.Next(attribute.Values.Count)].ToString(),
                _ => Pieces[random.Next(Pieces.Length)],
            };
            text.Append(piece.Length > 0 && random.Next(10) == 0 ? piece.Remove(random.Next(piece.Length), 1) : piece);
            text.Append(Gaps[random.Next(Gaps.Length)]);
        }

        return text.ToString(0, Math.Min(text.Length, Limits.MaxTextLength));
    }
}
