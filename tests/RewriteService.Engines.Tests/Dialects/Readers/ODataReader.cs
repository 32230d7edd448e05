using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.OData.UriParser;
using Microsoft.Spatial;
using RewriteService.Core.Values;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Dialects.Readers;

/// <summary>Parses with Microsoft's own OData parser, and evaluates the tree as Azure AI Search documents it.</summary>
internal sealed class ODataReader(string filter)
{
    /// <summary>The parser would take a radius for a 32-bit float.</summary>
    private static readonly Regex Fraction = new(@"(?<=\)'\) le )[\d.]+");

    private readonly QueryToken _tree = new UriQueryExpressionParser(1000).ParseFilter(Fraction.Replace(filter, "$0d"));

    public bool Passes(Document document) => Holds(_tree, document, element: null);

    private static bool Holds(QueryToken token, Document document, Scalar? element)
    {
        return token switch
        {
            LiteralToken literal => (bool)literal.Value,
            UnaryOperatorToken { OperatorKind: UnaryOperatorKind.Not } not => !Part(not.Operand),
            BinaryOperatorToken { OperatorKind: BinaryOperatorKind.And } and => Part(and.Left) && Part(and.Right),
            BinaryOperatorToken { OperatorKind: BinaryOperatorKind.Or } or => Part(or.Left) || Part(or.Right),
            BinaryOperatorToken { OperatorKind: BinaryOperatorKind.Equal, Right: LiteralToken { Value: null } } test =>
                Operand(test.Left) is null,
            BinaryOperatorToken test =>
                Operand(test.Left) is { } held && Compare(held, test.OperatorKind, Literal(test.Right)),
            AnyToken { Parameter: null } any => document.Fields[((PathToken)any.Parent).Identifier].Length > 0,
            AnyToken any =>
                document.Fields[((PathToken)any.Parent).Identifier].Any(held => Holds(any.Expression, document, held)),
            FunctionCallToken { Name: "search.in" } call
                when call.Arguments.Select(argument => argument.ValueToken)
                    .ToArray() is [var field, var list, var marks] =>
                Operand(field) is { } held
                    && $"{Literal(list)}".Split($"{Literal(marks)}".ToCharArray()).Contains($"{held}"),
            FunctionCallToken { Name: "search.ismatch" or "search.ismatchscoring" } call
                when call.Arguments.Select(argument => $"{Literal(argument.ValueToken)}")
                    .ToArray() is [var text, var fields, _, "all"] =>
                fields.Split(',').Any(field => ShopAnalyzer.HasAll(document, field, text)),
            _ => throw new NotSupportedException($"{token.Kind}"),
        };

        bool Part(QueryToken part) => Holds(part, document, element);

        Scalar? Operand(QueryToken operand) => operand switch
        {
            RangeVariableToken => element,
            FunctionCallToken { Name: "geo.distance" } call =>
                Way([.. call.Arguments.Select(argument => argument.ValueToken)]),
            _ => document.Fields[((EndPathToken)operand).Identifier].Cast<Scalar?>().SingleOrDefault(),
        };

        Scalar? Way(QueryToken[] ends) =>
            (Operand(ends[0]), ((LiteralToken)ends[1]).Value) is ({ } place, GeographyPoint from)
            ? new Scalar(Document.KmBetween(place, from.Latitude, from.Longitude))
            : (Scalar?)null;
    }

    private static bool Compare(Scalar held, BinaryOperatorKind comparison, Scalar literal) => comparison switch
    {
        BinaryOperatorKind.Equal => held == literal,
        BinaryOperatorKind.GreaterThanOrEqual => held.Number >= literal.Number,
        BinaryOperatorKind.LessThanOrEqual => held.Number <= literal.Number,
        _ => throw new NotSupportedException($"{comparison}"),
    };

    /// <summary>
    /// The parser takes a short fraction for a 32-bit float, so a number is read again from its text.
    /// </summary>
    private static Scalar Literal(QueryToken token) => ((LiteralToken)token).Value switch
    {
        string text => text,
        bool truth => truth,
        DateTimeOffset instant => instant.ToUnixTimeMilliseconds(),
        var number =>
            double.Parse(Convert.ToString(number, CultureInfo.InvariantCulture)!, CultureInfo.InvariantCulture),
    };
}
