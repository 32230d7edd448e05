using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Trails;

/// <summary>Reads a trail in our own layout, from a file of any format.</summary>
internal static class TrailFile
{
    private const string Expected = "A trail has the columns visit and item, and may have time, event and query.";

    public static void Read(RowSource source, string idColumn, ReadContext context, TrailLog log)
    {
        using var rows = source.Open(context);
        var visit = new NamedColumn(rows, "visit", "visit_id", "session", "session_id");
        var item = new NamedColumn(rows, "item", "item_id", idColumn);
        var action = new NamedColumn(rows, "event", "event_type", "event_name");
        var query = new NamedColumn(rows, "query");
        Oddities oddities = new();
        var times = new TrailTimes(source, rows, context, "time", "timestamp", "event_time");
        var (weights, filters) = (new EventWeights(rows, oddities), new SearchColumns(rows, "query"));
        NamedColumn.Require(rows, Expected, visit, item);
        while (rows.Read())
        {
            var text = Blank.OrText(query.Field);
            var search = log.Intern(filters.AddTo(text.IsEmpty ? null : Search.Parse(query.Field.ToString())));
            if (Blank.OrText(visit.Field).IsEmpty)
            {
                oddities.Add("visit", () => $"{rows.Place}: the row names no visit, and was not used");
            }
            else if (Blank.OrText(item.Field).IsEmpty && search < 0)
            {
                oddities.Add("item", () => $"{rows.Place}: the row has no item and no query, and was not used");
            }
            else
            {
                log.Add(visit.Field.Text, times.Read(), Blank.OrText(item.Field),
                    weights.Of(Blank.OrText(action.Field)), search);
            }
        }

        NamedColumn.Require(rows, Expected, visit, item);
        oddities.Report(source.Name, context);
        WarnOfUnreadColumns(rows, [visit, item, times.Column, action, query], filters, context);
    }

    /// <summary>Other columns do no harm, unless one of them is a column that we lack, under another name.</summary>
    private static void WarnOfUnreadColumns(
        RowReader rows, NamedColumn[] columns, SearchColumns filters, ReadContext context)
    {
        var read = columns.SelectMany(column => column.Columns).Concat(filters.Columns).ToHashSet();
        List<string> unread = [.. rows.Columns.Where((_, column) => !read.Contains(column))];
        List<string> lacking = [.. columns.Where(column => column.Columns.Count == 0).Select(column => column.Name)];
        lacking.RemoveAll(name => name == "query" && filters.Columns.Any());
        if (unread.Count > 0 && lacking.Count > 0)
        {
            context.Warn(
                $"{rows.Source} has no {string.Join(" or ", lacking)} column. If one of {Excerpt.List(unread)} holds "
                    + "that, rename it.");
        }
    }
}
