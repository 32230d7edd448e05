using RewriteService.Catalogs.Tests.Distances;
using RewriteService.Catalogs.Trails;
using RewriteService.Core;
using RewriteService.Core.Statistics;
using static RewriteService.Catalogs.Tests.Trails.Boutique;

namespace RewriteService.Catalogs.Tests.Trails;

public sealed class TrailFileTests
{
    [Theory]
    [InlineData("9", "10")]
    [InlineData("1735689599999", "1735689600000")]
    [InlineData("45658,25", "45658,5")]
    [InlineData("2025-01-31T23:59:59Z", "2025-02-01 00:00:00 UTC")]
    [InlineData("2025-01-01T10:00:00+02:00", "2025-01-01T09:00:00Z")]
    [InlineData("2025-01-01 10:00:00.123", "2025-01-01 10:00:00.124")]
    [InlineData("31.01.2025 23:59", "01.02.2025 00:01")]
    [InlineData("1/31/25 11:59 PM", "2/1/25 12:01 AM")]
    [InlineData("01/02/2025 23:59", "01/03/2025 00:01")]
    [InlineData("9:59:00", "10:00:00")]
    public void A_visit_is_ordered_by_time(string earlier, string later) =>
        Assert.Equal(["Red>Blue"], Moves(With($"visit;time;item\nv;{later};blue\nv;{earlier};red\n")));

    [Fact]
    public void A_row_with_no_time_follows_the_visits_last() =>
        Assert.Equal(["Blue>Green", "Red>Blue"], Moves(With("visit,time,item\nv,5,blue\nw,1,pink\nv,N/A,007\nv,2,red\n")));

    [Theory]
    [InlineData("""{"colour": "red", "price": {"max": 20}}""")]
    [InlineData("""{"Colour": {"values": ["Crimson"], "weight": 2}}""")]
    [InlineData("""{"filters": {"shade.keyword": "Red"}}""")]
    [InlineData("colour=Red")]
    [InlineData("price<=20 colour=red")]
    [InlineData("?price=10&colour=%52ed")]
    [InlineData("colour = Red; price = 10")]
    [InlineData("a red dress")]
    public void A_search_moves_from_its_value_to_the_item_chosen(string query)
    {
        var quoted = $"\"{query.Replace("\"", "\"\"")}\"";
        var built = With($"visit,item,query\nv,blue,{quoted}\nw,,{quoted}\nw,007,\n");

        Assert.Equal(["Red>Blue", "Red>Green"], Moves(built));
        Assert.Empty(built.Warnings);
    }

    [Theory]
    [InlineData("colour!=Red")]
    [InlineData("\"{\"\"colour\"\": {\"\"exclude\"\": \"\"Red\"\"}}\"")]
    [InlineData("{ broken")]
    public void A_search_that_wants_no_value_moves_nothing(string query) =>
        Assert.Empty(Moves(With($"visit,item,query\nv,blue,{query}\n")));

    [Fact]
    public void A_new_search_ends_the_last() =>
        Assert.Equal(["Pink>Green"], Moves(With("visit,item,query\nv,,colour=Red\nv,,colour=Pink\nv,007,\nw,blue,\n")));

    [Fact]
    public void A_searched_value_that_the_catalog_lacks_gets_neighbours()
    {
        var built = With(Built.Lines("visit,item,query", Enumerable.Range(0, 90).Select(visit => $"{visit},blue,colour=Navy")));

        Assert.InRange(built.Pair("colour", "navy", "Blue").Distance, 0.1, 0.3);
    }

    [Fact]
    public void In_JSON_a_query_may_be_an_object_and_an_order_a_list()
    {
        var built = With("""
            { "session_id": 1, "sku": "blue", "query": { "colour": ["Red", "Pink"] } }
            { "session_id": 2, "sku": ["blue", "007"], "event": "purchase" }
            """);

        Assert.Equal(["Blue>Green", "Pink>Blue", "Red>Blue"], Moves(built));
    }

    [Fact]
    public void A_name_or_a_value_of_a_pair_may_have_spaces() => Assert.Equal(
        [("panel type", "Mini LED"), ("brand", "Bang & Olufsen"), ("screen size", "1,5 m")],
        Search.Parse("panel type=Mini LED brand=Bang & Olufsen, screen size=1,5 m").Filters);

    [Theory]
    [InlineData("visit,item\nv,red\nv,gone\nw,gone", "lacks 1 of the 2 items in the trails, such as 'gone', so 2 rows")]
    [InlineData("visit,item\nv,gone", "No item of the trails, such as 'gone', is in the catalog's column 'sku'")]
    [InlineData("visit,item\nv,red\nnull,red\n,blue", "clicks.csv, line 3: the row names no visit, and was not used (2 such rows).")]
    [InlineData("visit,item,event\nv,red,liked", "the event 'liked' is not view, cart or purchase")]
    [InlineData("visit,item,query\nv,red,color=Red", "'color'. Did you mean 'colour'?")]
    [InlineData("visit,item,when,event,query\nv,red,5,,", "has no time column. If one of 'when' holds that, rename it.")]
    [InlineData("visit,item\n", "nothing was learned")]
    public void What_goes_unused_gets_a_warning(string trail, string warning) =>
        Assert.Contains(warning, Assert.Single(With(trail).Warnings));

    [Theory]
    [InlineData("user,item\nv,red", "has no column 'visit', only 'user', 'item'")]
    [InlineData("""{ "visit": 1, "product": "red" }""", "has no column 'item'")]
    [InlineData("visit,item,time\nv,red,soon", "line 2, column 'time': 'soon' is not a time")]
    [InlineData("visit,item,time\nv,red,31/01/2025\nv,red,01/31/2025", "line 3, column 'time'")]
    public void A_broken_trail_is_refused(string trail, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => With(trail)).Message);

    [Fact]
    public void UBI_events_join_their_queries()
    {
        var built = Ubi(
            """
            { "query_id": "q1", "user_query": "red dress", "query_attributes": { "page": 1 } }
            { "query_id": "q2", "user_query": "", "query_attributes": { "filters": { "colour": ["Pink"] } } }
            """,
            Event("on_search", "\"session_id\": \"s1\", \"query_id\": \"q1\"", null),
            Event("impression", "\"session_id\": \"s1\", \"query_id\": \"q1\"", "007"),
            Event("click", "\"session_id\": \"s1\", \"query_id\": \"q1\"", "blue"),
            Event("add_to_cart", "\"session_id\": \"s2\", \"query_id\": \"q2\"", "007"),
            Event("click", "\"session_id\": \"s3\", \"query_id\": \"q9\"", "007"));

        Assert.Equal(["Pink>Green", "Red>Blue"], Moves(built));
        Assert.Contains("line 5: queries.jsonl has no query 'q9'", Assert.Single(built.Warnings));
    }

    [Fact]
    public void UBI_hits_without_sessions_make_a_visit_of_each_clients_day()
    {
        string[] events =
        [
            Event("view", "\"client_id\": \"c\"", "blue", "1735725660000"),
            Event("view", "\"client_id\": \"c\"", "red", "\"2025-01-01T10:00:00Z\""),
            Event("view", "\"client_id\": \"c\"", "pink", "\"2025-03-01T10:00:00Z\""),
        ];

        var built = Ubi(
            """{ "query_id": "q" }""", [.. events.Select(one => $$"""{ "_index": "ubi_events", "_id": "1", "_source": {{one}} }""")]);

        Assert.Equal(["Red>Blue"], Moves(built));
    }

    private static string Event(string action, string ids, string? item, string time = "\"2025-01-01T10:00:00Z\"") =>
        $$"""{ "action_name": "{{action}}", {{ids}}, "timestamp": {{time}}, """
        + $$""" "event_attributes": { "object": { "object_id": "{{item}}" } } }""";

    private static Built Ubi(string queries, params string[] events) => Built.From(
        """ "ubi": { "queries": "queries.jsonl", "events": "events.jsonl" }, """ + Keys,
        ("catalog.csv", Catalog),
        ("queries.jsonl", queries),
        ("events.jsonl", string.Join('\n', events)));

    /// <summary>With so little evidence, only the pairs that were seen have trails as their source.</summary>
    private static string[] Moves(Built built) =>
        [.. built.Stored("colour").Where(pair => pair.Source == DistanceSource.Trails).Select(pair => $"{pair.From}>{pair.To}").Order()];
}
