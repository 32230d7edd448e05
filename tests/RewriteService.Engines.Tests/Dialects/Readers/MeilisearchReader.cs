using RewriteService.Core.Values;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Dialects.Readers;

internal sealed class MeilisearchReader(string filter)
{
    private readonly Scanner _text = new(filter);

    public Predicate<Document> Filter()
    {
        var clauses = _text.Whole(_text.IsAtEnd ? [] : _text.Separated(" AND ", Condition));
        return document => clauses.All(clause => clause(document));
    }

    private Predicate<Document> Condition()
    {
        if (_text.Takes("NOT "))
        {
            var negated = Condition();
            return document => !negated(document);
        }

        if (_text.Takes("("))
        {
            var choices = _text.Closed(_text.Separated(" OR ", Condition), ")");
            return document => choices.Any(choice => choice(document));
        }

        if (_text.Takes("_geoRadius("))
        {
            var circle = _text.Closed(_text.Separated(", ", _text.Number), ")");
            return document => document.IsWithin("spot", circle[0], circle[1], circle[2] / 1000, earthRadius: 6371);
        }

        var field = Word();
        if (_text.Takes(" NOT EXISTS") || _text.Takes(" IS NULL") || _text.Takes(" IS EMPTY"))
        {
            return document => document.Fields[field].Length == 0;
        }
        if (_text.Takes(" IN ["))
        {
            var values = _text.Closed(_text.Separated(", ", Word), "]");
            return document =>
                document.Fields[field].Any(held => values.Any(value => Names.Same(value, held.ToString())));
        }

        _text.Expect(" ");
        var (min, max) = _text.Takes(">= ") ? (_text.Number(), double.MaxValue)
            : _text.Takes("<= ") ? (double.MinValue, _text.Number())
            : (_text.Closed(_text.Number(), " TO "), _text.Number());
        return document => document.HasNumber(field, min, max);
    }

    private string Word()
    {
        if (_text.Takes("\""))
        {
            return _text.QuotedUntil('"');
        }

        var word = _text.While(character => char.IsLetterOrDigit(character) || character is '_' or '-' or '.');
        Assert.DoesNotContain(word, new[] { "", "AND", "OR", "IN", "NOT", "TO" });
        return word;
    }
}
