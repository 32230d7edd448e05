using System.Globalization;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;
using RewriteService.Tables;
using Spectre.Console;

namespace RewriteService.CommandLine;

/// <summary>A table's details, laid out for a person.</summary>
internal static class TableReport
{
    private const int ValuesShown = 3;
    private const int DependenciesShown = 5;

    /// <summary>A dependency is worth a line when it holds for most of the table.</summary>
    private const double NotableCoverage = 0.5;

    public static void Print(Terminal terminal, TableDetails table)
    {
        var cells = table.Cells is { } count
            ? $" in {Terminal.Count(count, "distinct cell")}"
            : ", without a joint histogram";
        var items = Terminal.Count(table.Items, "item");
        var products = table.Products is { } number ? $" of {Terminal.Count(number, "product")}" : "";
        terminal.Print($"{table.Name}: {items}{products}{cells} (snapshot {table.Snapshot})");

        var grid = Terminal.NewTable("Attribute", "Type", "Distance", "Distinct", "Missing", "Values");
        grid.Columns[3].RightAligned();
        grid.Columns[4].RightAligned();
        foreach (var attribute in table.Attributes)
        {
            var distinct = Terminal.Number(attribute.Distinct);
            var missing = Terminal.Number(attribute.Missing);
            grid.AddRow(Terminal.Row(
                attribute.Name, Kind(attribute), attribute.Distance, distinct, missing, Values(attribute)));
        }

        terminal.Print(grid);
        PrintProducts(terminal, table);
        if (table.Words.Count > 0)
        {
            terminal.Print($"Words ({table.Language}): {string.Join(", ", table.Words)}, and the attributes' values");
        }

        var unused = table.Ignored.Where(ignored => !table.Words.Contains(ignored.Column));
        foreach (var reason in unused.GroupBy(ignored => ignored.Reason, ignored => ignored.Column))
        {
            terminal.Print($"Left out ({reason.Key}): {string.Join(", ", reason)}");
        }

        // It is no news that anything determines a constant, or that a value which hardly repeats determines
        // everything.
        var values = table.Attributes.ToDictionary(attribute => attribute.Name, attribute => attribute.Distinct);
        var notable = table.Dependencies
            .Where(dependency => dependency.Coverage > NotableCoverage)
            .Where(dependency => values[dependency.Dependent] > 1 && values[dependency.Determinant] <= table.Items / 2)
            .Take(DependenciesShown)
            .ToList();
        if (notable.Count > 0)
        {
            terminal.Print("Dependencies: " + string.Join(", ", notable.Select(dependency =>
                $"{dependency.Determinant} -> {dependency.Dependent} "
                + $"({Math.Round(dependency.Coverage * 100)}% of items)")));
        }

        terminal.Print();
    }

    private static void PrintProducts(Terminal terminal, TableDetails table)
    {
        if (table.Products is { } products)
        {
            var source = table.Variants is { } path ? $"the array '{path}'" : $"the column '{table.Product}'";
            var found = $"{Terminal.Number(products)} with {Terminal.Count(table.Items, "variant")}";
            terminal.Print($"Products: {found}, from {source}. Counts are by {table.CountBy} unless a request says.");
        }
    }

    private static string Kind(AttributeDetails attribute) => attribute.Type
        + (attribute.Format is { } format ? $" ({format})" : "")
        + (attribute.Path is null ? "" : " tree")
        + (attribute.MultiValued ? " list" : "")
        + (attribute.Locked ? ", locked" : "");

    private static string Values(AttributeDetails attribute)
    {
        if (attribute is { Min: { } min, Max: { } max })
        {
            return $"{Brief(min)} to {Brief(max)} {attribute.Unit}".TrimEnd();
        }

        var commonest = attribute.Commonest.Take(ValuesShown)
            .Select(value => $"{Faults.Shorten(value.Value.ToString())} ({Terminal.Number(value.Count)})");
        return string.Join(", ", commonest) + (attribute.Distinct > ValuesShown ? ", …" : "");
    }

    private static string Brief(Scalar value) =>
        value.Kind == ScalarKind.Number ? value.Number.ToString("G8", CultureInfo.InvariantCulture) : value.ToString();
}
