using RewriteService.Catalogs.Tests.Support;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Tests.Inference;

/// <summary>A column is what the great bulk of its fields and its header say, and the rest is named.</summary>
public class BulkTests
{
    [Theory]
    [InlineData("price.csv", "price", null, "line 101, column 'price': '4.99 each'", "1 such field")]
    [InlineData("price.csv", "stock", null, "line 101, column 'stock': '12 pcs'", "1 such field")]
    [InlineData("cars.csv", "mileage", "kmpl", "line 41, column 'mileage': '26.6 km/kg'", "1 such field")]
    [InlineData("flats.csv", "total_sqft", "sqft", "line 100, column 'total_sqft': '5Acres'", "2 such fields")]
    public void A_rare_other_unit_is_missing_and_named(
        string file, string column, string? unit, string example, string count)
    {
        var built = Built.Case($"rare-second-unit/{file}");
        Assert.Equal((AttributeType.Numeric, unit), (built[column].Definition.Type, built[column].Definition.Unit));
        Assert.Equal("", built.Values(column)[^1]);
        Assert.Contains(count, Assert.Single(built.Warnings, warning => warning.Contains(example)));
    }

    [Fact]
    public void A_column_that_just_fails_to_be_numbers_is_named() => Built
        .Column("reach", [.. Enumerable.Range(10, 18).Select(n => $"{n} fathoms"), "deep", "shallow"])
        .WarnsOnce("read as text", "2 of its 20");

    [Theory]
    [InlineData("rent", "$1,400/mo|$950/mo|$700", "USD/mo", "1400 950 700")]
    [InlineData("Price (GBP)", "£505 pcm|£1,200.50 pcm", "GBP pcm", "505 1200.5")]
    [InlineData("Grundpreis", "3,50 €/kg|12,00 €/kg", "EUR/kg", "3.5 12")]
    [InlineData("discount", "20% off|5% off", "% off", "20 5")]
    [InlineData("salary", "$54K|$1.2M", "USD", "54000 1200000")]
    [InlineData("mileage", "12k miles|8.5K miles", "mi", "12000 8500")]
    [InlineData("price", "₹ 45 Lac|₹ 1.05 Cr", "INR", "4500000 10500000")]
    public void A_rate_or_a_magnitude_is_still_an_amount(string column, string fields, string unit, string values)
    {
        var built = Built.Column(column, fields.Split('|'), "'decimalMark': '.'");

        Assert.Equal((unit, values), (built[column].Definition.Unit, string.Join(' ', built.Values(column))));
        Assert.All(fields.Split('|'), field => Assert.Equal(1, built.CountOf(column, field)));
        Assert.Empty(built.Warnings);
    }

    [Fact]
    public void Rates_of_different_periods_do_not_mix()
    {
        Built.Column("price", ["$900/mo", "$950/mo", "$970/mo", "$200/week"]).WarnsOnce("'$200/week'", "USD/mo");
        Built.Column("price", ["$900/mo", "$200/week", "$30/day"]).WarnsOnce("read as text");
        Built.Column("rent", ["$900/mo", "$200/week", "$30/day"]).WarnsOnce("read as text");
    }

    [Fact]
    public void Amounts_of_money_among_ranges_are_named_whatever_the_column_is_called() =>
        Built.Column("pay", ["$50,000", "$61,000", "$72,000", "$40,000 - $45,000", "$80,000 - $95,000"])
            .WarnsOnce("read as text", "2 of its 5");

    [Fact]
    public void Numbers_in_units_that_do_not_convert_are_named() => Built
        .Column("lot", Enumerable.Range(1, 20).Select(n => n % 2 == 0 ? $"{n} acres" : $"{n}00 sqft"))
        .WarnsOnce("read as text", "10 of its 20");

    [Fact]
    public void Mixed_currencies_are_named_whatever_their_codes()
    {
        Built.Case("currency-no-warning/offers.csv").WarnsOnce("column 'price'", "'currency'");
        Built.Column("price", ["5 USD", "6 EUR", "7 CLP"]).WarnsOnce("read as text", "no numbers in one unit");
        Built.From("price,currencyId\n5,RUR\n6,points\n").WarnsOnce("column 'price'", "'currencyId'");
    }

    [Theory]
    [InlineData("price", "18000 CLP", "CLP")]
    [InlineData("price", "MAD 120", "MAD")]
    [InlineData("price_ngn", "900", "NGN")]
    [InlineData("km_driven", "30000", "km")]
    [InlineData("Miles Driven", "30000", "mi")]
    [InlineData("Energy kcal/100 ml", "40", null)]
    [InlineData("Price/kg", "3.5", null)]
    [InlineData("Speed km/h", "180", null)]
    [InlineData("miles_per_gallon", "31", null)]
    public void The_unit_comes_from_the_fields_or_the_header(string column, string field, string? unit)
    {
        var attribute = Built.Column(column, [field, field])[column];
        Assert.Equal((AttributeType.Numeric, unit), (attribute.Definition.Type, attribute.Definition.Unit));
    }

    [Fact]
    public void A_model_that_starts_like_a_currency_stays_text() =>
        Assert.Equal(["AMD 3020", "AMD 3050"], Built.Column("cpu", ["AMD 3020", "AMD 3050"]).Values("cpu"));

    [Fact]
    public void What_follows_a_slash_is_no_unit() =>
        Assert.All(Built.Case("rate-header/drinks.csv").Table.Attributes, attribute => Assert.Null(attribute.Unit));

    [Fact]
    public void A_comma_inside_a_number_parts_no_list()
    {
        Assert.Equal("8,000,000:1", Built.Case("thousands-split/tvs.csv").Values("Contrast Ratio")[0]);
        Assert.Equal("1,000 W+Eco", Built.Column("features", ["1,000 W, Eco", "Eco"]).Values("features")[0]);
    }

    [Fact]
    public void One_old_year_leaves_the_years_their_scale() =>
        Assert.Equal(43, Built.Case("year-no-scale/wines.csv")["Vuosikerta"].Definition.Scale);

    [Fact]
    public void Numbers_in_parts_are_numbers() => Assert.Equal(
        ["29.5; 45", "43.9; 75", "32; 20", "38.25; 125", "50; 60"], Built.Case("compound-numbers/items.csv").Items);

    [Theory]
    [InlineData("km-header/cars.csv", "km_driven", "50000 km", 50000)]
    [InlineData("kr/feed.csv", "price", "500 kr", 500)]
    public void What_a_shopper_types_converts_to_the_columns_unit(
        string file, string attribute, string text, double amount)
    {
        Assert.True(Quantity.TryParse(text, null, out var quantity));
        Assert.Equal(amount, quantity.In(Built.Case(file)[attribute].Unit));
    }
}
