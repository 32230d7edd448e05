using System.Text.RegularExpressions;
using RewriteService.Catalogs.Files.Text;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Files.Grids;

/// <summary>Picks the dialect under which the start of a file looks most like a table.</summary>
internal static partial class CsvSniffer
{
    private const int SampleRecords = 200;

    /// <summary>
    /// The first wins a tie: a comma or a bar is more often part of a field than a tab or a semicolon is.
    /// </summary>
    private const string Delimiters = "\t;,|";

    public static CsvDialect Sniff(TextFile file, char? setting)
    {
        var delimiters = setting?.ToString()
            ?? (SeparatorLine().Match(file.Head) is { Success: true } line ? line.Groups[1].Value : Delimiters);
        bool[] escapes = file.Head.Contains("\\\"", StringComparison.Ordinal) ? [false, true] : [false];
        var (dialect, score) = delimiters
            .Where(delimiter => delimiters.Length == 1 || file.Head.Contains(delimiter))
            .SelectMany(_ => escapes, (delimiter, escape) => new CsvDialect(delimiter, escape))
            .Select(dialect => (Dialect: dialect, Score: Score(file, dialect)))
            .DefaultIfEmpty()
            .MaxBy(candidate => candidate.Score);
        return score.Fit > 0 || delimiters.Length == 1 ? dialect : new CsvDialect(',');
    }

    /// <summary>The line with which a file tells Excel its delimiter.</summary>
    [GeneratedRegex("""^"?sep=([^\r\n"])"?[\r\n]""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex SeparatorLine();

    /// <summary>How many records fit the header that the dialect finds, and how wide that is.</summary>
    private static (double Fit, int Width) Score(TextFile file, CsvDialect dialect)
    {
        var records = Sample(file, dialect);
        if (records.Count == 0)
        {
            return default;
        }

        var start = HeaderFinder.Find(records.ConvertAll(record => record.Row));
        var header = records[start];
        var fit = records.Skip(start).Sum(record =>
            record.Fields == 1 ? 0
            : record.Fields == header.Fields ? 1
            : record.Row.Width <= header.Fields ? 0.9 : 0.3);

        // One word above rows of a|b is the header of a column of lists, and not a title.
        var isOneColumn = header.Fields == 1
            || (dialect.Delimiter == '|' && start > 0 && !records[0].Row[0].Text.Contains(' '));
        var doubtful = HeaderFinder.HasData(header.Row)
            || records.Take(HeaderFinder.Reach)
                .Zip(records.Skip(1))
                .Any(pair => IsUncutHeader(pair.First, pair.Second, dialect));
        return (isOneColumn ? 0 : doubtful ? fit / 2 : fit, header.Fields);
    }

    /// <summary>
    /// Under the wrong delimiter the true header stays in one piece, above a row that has as many of the true one.
    /// </summary>
    private static bool IsUncutHeader(GridRecord record, GridRecord next, CsvDialect dialect) =>
        record.Fields == 1 && next.Fields > 1 && Delimiters.Any(other =>
            other != dialect.Delimiter
            && record.Row[0].Text.Count(other) is > 0 and var count
            && next.Row.FilledColumns().Sum(column => next.Row[column].Text.Count(other)) >= count);

    private static List<GridRecord> Sample(TextFile file, CsvDialect dialect)
    {
        List<GridRecord> records = [];
        var tokenizer = new CsvTokenizer(new StringReader(file.Head), dialect);
        try
        {
            for (var row = new Row(); records.Count < SampleRecords && tokenizer.Read(row);)
            {
                if (!row.IsEmpty)
                {
                    records.Add(
                        new GridRecord(row.Clone(), tokenizer.Line, tokenizer.HasStrayQuote ? 1 : tokenizer.Fields));
                }
            }
        }
        catch (RowFault)
        {
            // The wrong dialect, or the head ends inside a quote. Either way, the records so far are its evidence.
        }

        return records;
    }
}
