using RewriteService.Core.Building;
using RewriteService.Core.Schema;
using RewriteService.Core.Tests.Support;

namespace RewriteService.Core.Tests.Building;

public sealed class TableBuilderTests
{
    [Fact]
    public void Dependencies_are_the_conditional_probabilities_above_the_threshold() => Seeds.Each(40, seed =>
    {
        var catalog = new RandomCatalog(seed, maxAttributes: 5, maxRows: 200);
        var attributes =
            catalog.Table.Attributes.Where(attribute => !attribute.Histogram.HasSets).Select(attribute => attribute.Index).ToList();
        var expected =
            from determinant in attributes
            from dependent in attributes.Except([determinant])
            from given in catalog.Items.Where(item => item.Values[determinant].Count > 0).GroupBy(item => item.Values[determinant][0])
            from implied in given.Where(item => item.Values[dependent].Count > 0).GroupBy(item => item.Values[dependent][0])
            where implied.Sum(item => item.Count) / (double)given.Sum(item => item.Count) > 0.9
            select (determinant, dependent, given.Key, implied.Key);
        var stored =
            from dependency in catalog.Table.Dependencies
            from i in Enumerable.Range(0, dependency.Count)
            select (
                dependency.Determinant,
                dependency.Dependent,
                catalog.Table.Attributes[dependency.Determinant].Values[dependency[i].DeterminantCode],
                catalog.Table.Attributes[dependency.Dependent].Values[dependency[i].DependentCode]);

        Assert.Equal(expected.ToHashSet(), stored.ToHashSet());
    });

    [Fact]
    public void Contradictory_settings_are_refused_together()
    {
        var definition = new TableDefinition
        {
            Name = "t",
            Attributes = [Examples.Category("a") with { Scale = 2 }, Examples.Number("A") with { Unit = "kg", FieldUnit = "cm" }],
        };

        var message = Assert.Throws<InputException>(() => new TableBuilder(definition)).Message;

        Assert.All(
            ["Two attributes are named 'A'", "\"scale\" and \"prefer\" need", "does not convert"], part => Assert.Contains(part, message));
    }

    [Fact]
    public void A_table_needs_an_item() =>
        Assert.Contains("no items", Assert.Throws<InputException>(() => Examples.Build([Examples.Category("a")])).Message);
}
