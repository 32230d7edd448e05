using System.Net;
using System.Text.Json;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Live;

/// <summary>
/// Sends random batches for the items of one shelf, one at a time, and knows what the shelf must then hold.
/// </summary>
internal sealed class Clerk(int shelf, int seed)
{
    private const int Shelves = 20;
    private const int ItemsOnAShelf = 400;

    private readonly Random _random = new(seed + shelf);

    /// <summary>Each item's stock, by its id, as of the last acknowledged batch.</summary>
    private SortedDictionary<string, int> _stock = new(Ids(shelf).ToDictionary(id => id, _ => 0));

    /// <summary>The batch that was sent and not acknowledged. It may have been applied, but only whole.</summary>
    private Batch? _open;

    public int Acknowledged { get; private set; }

    public static LiveShop NewShop() => new(
        "sku,shelf,stock\n" + string.Concat(
            Enumerable.Range(0, Shelves).SelectMany(Ids, (shelf, id) => $"{id},shelf{shelf},0\n")),
        """ "id": "sku", "attributes": {"shelf": {"type": "categorical"}, "stock": {"type": "numeric"}} """);

    /// <summary>Sends the open batch again, or a new one.</summary>
    /// <returns>Whether it was acknowledged.</returns>
    public async Task<bool> TryWriteAsync(HttpClient client)
    {
        _open ??= NextBatch();
        try
        {
            var reply = await client.SendAsync(_open.Method, _open.Route, JsonSerializer.Serialize(_open.Body));
            Assert.True(
                reply.Status != HttpStatusCode.InternalServerError && (int)reply.Status is 200 or > 500, reply.Body);
            if (reply.Status != HttpStatusCode.OK)
            {
                return false;
            }
        }
        catch (Exception fault)
            when (fault is HttpRequestException or OperationCanceledException or ObjectDisposedException)
        {
            return false;
        }

        _stock = _open.After;
        _open = null;
        Acknowledged++;
        return true;
    }

    /// <summary>The index must list the shelf as expected, and the table must count it so.</summary>
    public async Task CheckAsync(HttpClient client)
    {
        var items = await client.FindAsync($$"""{"shelf": "shelf{{shelf}}"}""");
        var found = new SortedDictionary<string, int>(
            items.ToDictionary(item => (string)item["id"]!, item => (int)item["stock"]!));
        if (_open is not null && found.SequenceEqual(_open.After))
        {
            _stock = _open.After;
        }

        _open = null;
        Assert.Equal(_stock, found);
        foreach (var least in _stock.Values.Distinct().OrderDescending().Take(4).Append(0))
        {
            var count = await client.CountAsync($$$"""{"shelf": "shelf{{{shelf}}}", "stock": {"min": {{{least}}}}}""");
            Assert.Equal(_stock.Values.Count(stock => stock >= least), count);
        }
    }

    private static IEnumerable<string> Ids(int shelf) =>
        Enumerable.Range(0, ItemsOnAShelf).Select(item => $"s{shelf}i{item}");

    private Batch NextBatch()
    {
        var after = new SortedDictionary<string, int>(_stock);
        var stock = _stock.Values.Max() + 1;
        var ids = _random.GetItems([.. Ids(shelf)], _random.Next(1, 100)).Distinct().ToList();
        var present = ids.FindAll(after.ContainsKey);
        switch (_random.Next(4))
        {
            case 0:
                ids.ForEach(id => after.Remove(id));
                return new Batch("POST", LiveShop.Items + "/delete", ids, after);
            case 1:
                present.ForEach(id => after[id] = stock);
                return new Batch("PATCH", LiveShop.Items, present.ConvertAll(sku => new { sku, stock }), after);
            default:
                ids.ForEach(id => after[id] = stock);
                return new Batch(
                    "PUT", LiveShop.Items, ids.ConvertAll(sku => new { sku, shelf = $"shelf{shelf}", stock }), after);
        }
    }

    private sealed record Batch(string Method, string Route, object Body, SortedDictionary<string, int> After);
}
