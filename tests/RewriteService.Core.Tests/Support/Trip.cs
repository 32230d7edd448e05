using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Core.Tests.Support;

/// <summary>An item with a value of every kind, as a plain program would hold them.</summary>
internal sealed record Trip(
    string Id,
    string Product,
    string Title,
    DateTimeOffset[] When,
    (double Lat, double Lon)[] Where,
    string[] What,
    double[] Price,
    string[] Host)
{
    public CatalogItem ToItem() => new(
        Id,
        [
            [.. When.Select(time => new Scalar(time.ToUnixTimeMilliseconds()))],
            [.. Where.Select(place => new Scalar(new GeoPoint(place.Lat, place.Lon).ToNumber()))],
            [.. What.Select(path => new Scalar(path))],
            [.. Price.Select(price => new Scalar(price))],
            [.. Host.Select(host => new Scalar(host))],
        ],
        [new("title", Title)])
    {
        Product = Product,
    };
}
