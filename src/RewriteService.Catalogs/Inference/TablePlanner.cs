using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Core;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Inference;

/// <summary>Settles, from a catalog's profile and its settings, which attributes each table has and how their fields are read.</summary>
internal sealed class TablePlanner(CatalogProfile catalog, string defaultName, Action<string> warn)
{
    /// <summary>Each attribute widens every cell of the joint histogram, and the rarest ones bring the least.</summary>
    private const int MaxInferredAttributes = 100;

    private readonly TableSettings _settings = catalog.Settings;

    private bool IsSplit => _settings.SplitBy is not null;

    public IReadOnlyList<TablePlan> Plan()
    {
        CheckColumns();
        foreach (var part in _settings.Tables.Where(part => !catalog.Tables.Contains(part.Table, Names.Comparer)))
        {
            warn($"{catalog.Source} has no items for {Excerpt.Of(part.Table)}, which \"tables\" lists."
                + Names.DidYouMean(part.Table, catalog.Tables));
        }

        var plans = catalog.Tables.Order(Names.Comparer).Select(PlanTable).ToLookup(plan => plan.Attributes.Count > 0);
        if (!plans[true].Any())
        {
            var reasons = plans[false].First().Definition.Ignored.Take(20)
                .Select(ignored => $"{Excerpt.Of(ignored.Column)} ({ignored.Reason})");
            throw new InputException($"{catalog.Source} has no column that looks like an attribute: {string.Join(", ", reasons)}. "
                + "List some under \"attributes\" in a table.json, or set \"delimiter\" or \"headerLine\" if these are not its columns.");
        }

        foreach (var empty in plans[false])
        {
            warn($"{catalog.Source}: {Excerpt.Of(empty.Key)} got no table, as its {Excerpt.Count(empty.Items, "item")} had no attribute.");
        }

        return [.. plans[true]];
    }

    private void CheckColumns()
    {
        var listed = (_settings.Attributes ?? []).Concat(_settings.Tables.SelectMany(part => part.Attributes ?? []));
        List<string> faults =
        [
            .. from wanted in listed.Select(attribute => (attribute.Column, For: $"the attribute {Excerpt.Of(attribute.Definition.Name)}"))
                   .Concat(_settings.Id is { } id ? [(Column: id, For: "\"id\"")] : [])
                   .Distinct()
               where catalog.Columns.Find(wanted.Column) < 0
               select $"There is no column {Excerpt.Of(wanted.Column)} for {wanted.For}.{Names.DidYouMean(wanted.Column, catalog.Columns)}",
        ];
        if (faults.Count > 0)
        {
            throw new InputException($"{catalog.Source}: {string.Join(" ", faults)} The columns are {Excerpt.List(catalog.Columns)}.");
        }
    }

    private TablePlan PlanTable(string key)
    {
        var columns = catalog.ColumnsOf(key);
        var id = _settings.Id is { } given ? columns[catalog.Columns.Find(given)].Column
            : _settings.CountColumn is null ? ColumnFilter.IdColumn(columns)
            : null;
        Dictionary<string, string> reasons = [];
        (string?, string)[] roles = [(id, "the id"), (_settings.CountColumn, "the count"), (_settings.SplitBy, "names the table")];
        foreach (var (column, reason) in roles)
        {
            if (column is not null)
            {
                reasons[columns[catalog.Columns.Find(column)].Column] = reason;
            }
        }

        var attributes = _settings.AttributesOf(key) is { } listed ? Listed(listed, columns, reasons) : Inferred(columns, reasons);
        WarnOfUnitColumns(attributes, columns);
        var definition = new TableDefinition
        {
            Name = IsSplit ? key : _settings.Table ?? defaultName,
            Names = IsSplit ? _settings.PartOf(key)?.Names ?? [] : _settings.Names,
            Attributes = attributes.ConvertAll(attribute => attribute.Definition),
            IdColumn = id,
            Joint = _settings.Joint,
            DependencyThreshold = _settings.DependencyThreshold,
            Ignored =
            [
                .. catalog.Columns.Except(attributes.Select(attribute => attribute.Column))
                    .Select(column => new IgnoredColumn(column, reasons.GetValueOrDefault(column, "not listed under \"attributes\""))),
            ],
        };
        return new TablePlan(key, definition, attributes, catalog.ItemsOf(key));
    }

    /// <summary>A weight beside a weight_unit of kg and lb, or a price beside several currencies, is not one scale.</summary>
    private void WarnOfUnitColumns(List<AttributeSettings> attributes, IReadOnlyList<ColumnFacts> columns)
    {
        var pairs =
            from units in columns
            where units.Profile.Distinct is > 1 and < 30 && units.Profile.Kept.All(field => Unit.Find(field.Text) is not null)
            from attribute in attributes
            where attribute is { Type: AttributeType.Numeric, Definition.Unit: null }
            where ColumnSet.MayMean($"{attribute.Column} unit", units.Column)
                || (Names.Same(units.Column, "currency") && new ColumnName(attribute.Column).IsMoney)
            select (Numbers: attribute.Column, Units: units.Column);
        foreach (var (numbers, units) in pairs)
        {
            warn($"{catalog.Source}, column {Excerpt.Of(numbers)}: the numbers are compared as they stand, though {Excerpt.Of(units)} "
                + "gives them different units. Write the unit in each field, or set \"splitBy\" to that column.");
        }
    }

    private List<AttributeSettings> Listed(
        IReadOnlyList<AttributeSettings> listed, IReadOnlyList<ColumnFacts> columns, Dictionary<string, string> reasons)
    {
        List<AttributeSettings> attributes = [];
        foreach (var given in listed)
        {
            var column = columns[catalog.Columns.Find(given.Column)];
            if (column.Profile.Filled == 0 && IsSplit)
            {
                reasons[column.Column] = "empty";
                continue;
            }

            if (column.Profile.Filled == 0)
            {
                warn($"{catalog.Source}, column {Excerpt.Of(column.Column)}: no item has a value.");
            }

            attributes.Add(new AttributeInference(column, given).Complete(catalog, warn));
        }

        return attributes;
    }

    private List<AttributeSettings> Inferred(IReadOnlyList<ColumnFacts> columns, Dictionary<string, string> reasons)
    {
        List<(ColumnFacts Column, AttributeInference Inference)> useful = [];
        foreach (var column in columns.Where(column => !reasons.ContainsKey(column.Column)))
        {
            var inference = new AttributeInference(column, AttributeSettings.Named(column.Column));
            if (ColumnFilter.ReasonToLeaveOut(column, inference.Values, IsSplit) is { } reason)
            {
                reasons[column.Column] = reason;
            }
            else
            {
                useful.Add((column, inference));
            }
        }

        foreach (var (column, _) in useful.OrderByDescending(candidate => candidate.Column.Profile.Filled).Skip(MaxInferredAttributes))
        {
            reasons[column.Column] = $"not among the {MaxInferredAttributes} fullest columns";
        }

        useful.RemoveAll(candidate => reasons.ContainsKey(candidate.Column.Column));
        return useful.ConvertAll(candidate => candidate.Inference.Complete(catalog, warn));
    }
}
