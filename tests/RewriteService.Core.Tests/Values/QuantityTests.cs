using System.Globalization;
using RewriteService.Core.Tests.Support;
using RewriteService.Core.Values;

namespace RewriteService.Core.Tests.Values;

public sealed class QuantityTests
{
    [Theory]
    [InlineData("8GB", 8, "GB")]
    [InlineData(" 13.3\" ", 13.3, "in")]
    [InlineData("46-inch", 46, "in")]
    [InlineData("$1,299.00", 1299, "USD")]
    [InlineData("-$5", -5, "USD")]
    [InlineData("1 299,50 €", 1299.5, "EUR")]
    [InlineData("1.299,50", 1299.5, null)]
    [InlineData("1,5 l", 1.5, "L")]
    [InlineData("CHF 1'299.90", 1299.9, "CHF")]
    [InlineData("Rs. 1,23,456", 123456, "INR")]
    [InlineData("$20 AUD", 20, "AUD")]
    [InlineData("−.5", -0.5, null)]
    [InlineData("1e-3", 0.001, null)]
    [InlineData("４６", 46, null)]
    [InlineData("29-1/2\"", 29.5, "in")]
    [InlineData("10 1/2", 10.5, null)]
    [InlineData("3/4 in", 0.75, "in")]
    [InlineData("1½ lb", 1.5, "lb")]
    [InlineData("1 hrs 15 mins", 75, "min")]
    [InlineData("2h5m", 125, "min")]
    [InlineData("5' 10\"", 70, "in")]
    public void Reads_a_number_as_people_write_it(string text, double amount, string? unit)
    {
        Assert.True(Quantity.TryParse(text, null, out var quantity));
        Assert.Equal((amount, unit), (quantity.Amount, quantity.Unit?.Symbol));
    }

    [Theory]
    [InlineData("")]
    [InlineData("NaN")]
    [InlineData("1e999")]
    [InlineData("1920x1080")]
    [InlineData("1,23,4")]
    [InlineData("10-20")]
    [InlineData("GB 8")]
    [InlineData("8 bananas")]
    [InlineData("€5 USD")]
    [InlineData("1/2")]
    [InlineData("1/4 GB")]
    [InlineData("2/4 kg")]
    [InlineData("10 3/2")]
    [InlineData("1 lb 450 g")]
    [InlineData("1 kg 1000 g")]
    [InlineData("AMD 3020")]
    public void Refuses_what_is_not_one_number(string text) => Assert.False(Quantity.TryParse(text, null, out _));

    [Theory]
    [InlineData("127 cm", "in", 50.0)]
    [InlineData("2.2 lb", "kg", 0.997903214)]
    [InlineData("1 TB", "GB", 1000.0)]
    [InlineData("2.4 GHz", "MHz", 2400.0)]
    [InlineData("1.5 kW", "W", 1500.0)]
    [InlineData("330 ml", "L", 0.33)]
    [InlineData("$5", "AUD", 5.0)]
    [InlineData("$5", "CLP", 5.0)]
    [InlineData("5 kr", "SEK", 5.0)]
    [InlineData("5 NOK", "SEK", null)]
    [InlineData("5 EUR", "USD", null)]
    [InlineData("5 kg", "m", null)]
    public void Converts_within_a_dimension_only(string text, string unit, double? expected)
    {
        Assert.True(Quantity.TryParse(text, null, out var quantity));
        Assert.Equal(expected, quantity.In(Unit.Named(unit)));
    }

    [Fact]
    public void Reads_back_what_a_culture_writes() => Seeds.Each(500, seed =>
    {
        var random = new Random(seed);
        var number = Math.Round((random.NextDouble() - 0.3) * Math.Pow(10, random.Next(10)), 2);
        var (mark, point, group) = seed % 2 == 0
            ? (DecimalMark.Point, ".", ",")
            : (DecimalMark.Comma, ",", seed % 3 == 0 ? "\u00A0" : ".");
        var text = number.ToString(
            "N2", new NumberFormatInfo { NumberDecimalSeparator = point, NumberGroupSeparator = group });

        Assert.True(Quantity.TryParse(text, mark, null, out var quantity), text);
        Assert.Equal(number + 0.0, quantity.Amount);
    });
}
