using System.Globalization;
using Microsoft.OData.UriParser;
using RewriteService.Core.Values;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Dialects.Readers;

/// <summary>Parses with Microsoft's own OData parser, and evaluates the tree as Azure AI Search documents it.</summary>
internal sealed class ODataReader(string filter)
{
    private readonly QueryToken _tree = new UriQueryExpressionParser(1000).ParseFilter(filter);

    public bool Passes(Document document) => Holds(_tree, document, element: null);

    private static bool Holds(QueryToken token, Document document, Scalar? element)
    {
        return token switch
        {
            LiteralToken literal => (bool)literal.Value,
            UnaryOperatorToken { OperatorKind: UnaryOperatorKind.Not } not => !Part(not.Operand),
            BinaryOperatorToken { OperatorKind: BinaryOperatorKind.And } and => Part(and.Left) && Part(and.Right),
            BinaryOperatorToken { OperatorKind: BinaryOperatorKind.Or } or => Part(or.Left) || Part(or.Right),
            BinaryOperatorToken test => Operand(test.Left) is { } held && Compare(held, test.OperatorKind, Literal(test.Right)),
            AnyToken any => document.Fields[((PathToken)any.Parent).Identifier].Any(held => Holds(any.Expression, document, held)),
            FunctionCallToken { Name: "search.in" } call
                when call.Arguments.Select(argument => argument.ValueToken).ToArray() is [var field, var list, var marks] =>
                Operand(field) is { } held && $"{Literal(list)}".Split($"{Literal(marks)}".ToCharArray()).Contains($"{held}"),
            _ => throw new NotSupportedException($"{token.Kind}"),
        };

        bool Part(QueryToken part) => Holds(part, document, element);

        Scalar? Operand(QueryToken operand) =>
            operand is RangeVariableToken ? element : document.Fields[((EndPathToken)operand).Identifier].Cast<Scalar?>().SingleOrDefault();
    }

    private static bool Compare(Scalar held, BinaryOperatorKind comparison, Scalar literal) => comparison switch
    {
        BinaryOperatorKind.Equal => held == literal,
        BinaryOperatorKind.GreaterThanOrEqual => held.Number >= literal.Number,
        BinaryOperatorKind.LessThanOrEqual => held.Number <= literal.Number,
        _ => throw new NotSupportedException($"{comparison}"),
    };

    /// <summary>The parser takes a short fraction for a 32-bit float, so a number is read again from its text.</summary>
    private static Scalar Literal(QueryToken token) => ((LiteralToken)token).Value switch
    {
        string text => text,
        bool truth => truth,
        var number => double.Parse(Convert.ToString(number, CultureInfo.InvariantCulture)!, CultureInfo.InvariantCulture),
    };
}
