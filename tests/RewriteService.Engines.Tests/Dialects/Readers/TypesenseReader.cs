using System.Text.RegularExpressions;
using RewriteService.Core.Values;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Dialects.Readers;

internal sealed class TypesenseReader(string clause)
{
    private readonly Scanner _text = new(clause);

    public Predicate<Document> Filter() => _text.Whole(_text.IsAtEnd ? _ => true : Conditions());

    /// <summary>The score of the first filter that the document passes.</summary>
    public Func<Document, double> Eval()
    {
        _text.Expect("_eval([(");
        var scores = _text.Separated(",(", () => (Filter: _text.Closed(Conditions(), "):"), Score: _text.Number()));
        _text.Expect("]):desc");
        return _text.Whole<Func<Document, double>>(document => scores.Find(score => score.Filter(document)).Score);
    }

    /// <summary>Spaces and line breaks separate, and the other ASCII symbols are skipped.</summary>
    private static string[] Tokens(string text) => Regex.Replace(text.ToUpperInvariant(), @"[!-/:-@\[-`{-~]", "")
        .Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private Predicate<Document> Conditions()
    {
        var clauses = _text.Separated(" && ", Condition);
        return document => clauses.All(clause => clause(document));
    }

    private Predicate<Document> Condition()
    {
        if (_text.Takes("("))
        {
            var either = _text.Closed(_text.Separated(" || ", Condition), ")");
            return document => either.Any(choice => choice(document));
        }

        var field = _text.Closed(_text.While(character => character != ':'), ":");
        if (_text.Takes("_missing"))
        {
            return document => document.Fields[field].Length == 0;
        }

        if (_text.Takes("("))
        {
            var circle = _text.Closed(_text.Separated(", ", _text.Number), " km)");
            return document => document.IsWithin(field, circle[0], circle[1], circle[2]);
        }
        var side = _text.Takes(">=") ? 1 : _text.Takes("<=") ? -1 : 0;
        if (side != 0)
        {
            var bound = _text.Number();
            return document => document.Fields[field].Any(held => side * (held.Number - bound) >= 0);
        }

        var isExclusion = _text.Takes("!=");
        var isExact = isExclusion || _text.Takes("=");
        _text.Expect("[");
        var choices = _text.Closed(_text.Separated(",", () => Choice(isExact)), "]");
        return document => isExclusion != document.Fields[field].Any(held => choices.Any(choice => choice(held)));
    }

    private Predicate<Scalar> Choice(bool isExact)
    {
        if (_text.Takes("`"))
        {
            Assert.True(isExact, "Without =, text matches by single words.");
            var text = _text.Closed(_text.While(character => character != '`'), "`");
            Assert.NotEmpty(Tokens(text));
            return held => held.Kind == ScalarKind.Text && Tokens(text).SequenceEqual(Tokens(held.ToString()));
        }

        if (_text.While(char.IsAsciiLetter) is { Length: > 0 } truth)
        {
            return held => held == bool.Parse(truth);
        }

        var min = _text.Number();
        var max = _text.Takes("..") ? _text.Number() : min;
        return held => held.Kind == ScalarKind.Number
            ? held.Number >= min && held.Number <= max
            : isExact && held.ToString() == new Scalar(min).ToString();
    }
}
