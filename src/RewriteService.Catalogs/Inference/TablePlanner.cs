using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Core;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Inference;

/// <summary>
/// Settles, from a catalog's profile and its settings, which attributes each table has and how their fields are read.
/// </summary>
internal sealed class TablePlanner(CatalogProfile catalog, string defaultName, Action<string> warn)
{
    /// <summary>Each attribute widens every cell of the joint histogram, and the rarest ones bring the least.</summary>
    private const int MaxInferredAttributes = 100;

    private readonly TableSettings _settings = catalog.Settings;
    private readonly CatalogDoubts _doubts = new(catalog, warn);

    private bool IsSplit => _settings.SplitBy is not null;

    public IReadOnlyList<TablePlan> Plan()
    {
        CheckColumns();
        _doubts.WarnOfUnusedSettings();
        var products = new ProductInference(catalog);
        var plans = catalog.Tables.Order(Names.Comparer)
            .Select(key => PlanTable(key, products))
            .ToLookup(plan => plan.Attributes.Count > 0);
        if (!plans[true].Any())
        {
            var reasons = plans[false].First().Definition.Ignored.Take(20)
                .Select(ignored => $"{Excerpt.Of(ignored.Column)} ({ignored.Reason})");
            throw new InputException($"{catalog.Source} has no column that looks like an attribute: "
                + $"{string.Join(", ", reasons)}. List some under \"attributes\" in a table.json, or set \"delimiter\" "
                + "or \"headerLine\" if these are not its columns.");
        }

        foreach (var empty in plans[false])
        {
            warn($"{catalog.Source}: {Excerpt.Of(empty.Key)} got no table, as its {Excerpt.Count(empty.Items, "item")} "
                + "had no attribute.");
        }

        return [.. plans[true]];
    }

    private void CheckColumns()
    {
        List<string> faults =
        [
            .. from wanted in _settings.NamedColumns.Distinct()
               where catalog.Columns.Find(wanted.Column) < 0
               select $"There is no column {Excerpt.Of(wanted.Column)} for "
                   + $"{wanted.For}.{Names.DidYouMean(wanted.Column, catalog.Columns)}",
        ];
        if (faults.Count > 0)
        {
            throw new InputException($"{catalog.Source}: {string.Join(" ", faults)} The columns are "
                + $"{Excerpt.List(catalog.Columns)}.");
        }
    }

    private TablePlan PlanTable(string key, ProductInference products)
    {
        var columns = catalog.ColumnsOf(key);
        if (columns.FirstOrDefault(column => column.Column == products.Column) is { Profile.Filled: > 0 } product)
        {
            var count = product.Profile.Distinct + product.Items - product.Profile.Filled;
            columns = [.. columns.Select(column => column with { Products = count })];
        }

        var id = _settings.Id is { } given ? columns[catalog.Columns.Find(given)].Column
            : _settings.CountColumn is null ? ColumnFilter.IdColumn(columns)
            : null;
        Dictionary<string, string> reasons = [];
        (string?, string)[] roles =
            [(id, "the id"), (_settings.CountColumn, "the count"), (_settings.SplitBy, "names the table")];
        foreach (var (column, reason) in roles)
        {
            if (column is not null)
            {
                reasons[columns[catalog.Columns.Find(column)].Column] = reason;
            }
        }

        var attributes = _settings.AttributesOf(key) is { } listed
            ? Listed(listed, columns, reasons)
            : Inferred(columns, reasons);
        _doubts.WarnOfUnitColumns(attributes, columns);
        _doubts.WarnOfTransposed(columns, catalog.ItemsOf(key));
        var words = WordsOf(key, columns, reasons);
        var definition = new TableDefinition
        {
            Name = IsSplit ? key : _settings.Table ?? defaultName,
            Names = IsSplit ? _settings.PartOf(key)?.Names ?? [] : _settings.Names,
            Attributes = attributes.ConvertAll(attribute => attribute.Definition),
            IdColumn = id,
            Words = words,
            Language = _settings.Language,
            ProductColumn = products.Column,
            VariantsPath = catalog.Variants,
            IsNested = products.IsNested,
            CountBy = products.CountBy,
            Joint = _settings.Joint,
            DependencyThreshold = _settings.DependencyThreshold,
            Ignored =
            [
                .. catalog.Columns.Except(attributes.SelectMany(attribute => attribute.Columns))
                    .Select(column => new IgnoredColumn(
                        column, reasons.GetValueOrDefault(column, "not listed under \"attributes\""))),
            ],
        };
        return new TablePlan(key, definition, attributes, words.ConvertAll(SettingsOf), catalog.ItemsOf(key));
    }

    private static WordSettings SettingsOf(WordColumn word) =>
        new(word.Column, word.Field, word.IsProse == new ColumnName(word.Column).IsLongText ? null : word.IsProse);

    private List<WordColumn> WordsOf(string key, IReadOnlyList<ColumnFacts> columns, Dictionary<string, string> reasons)
    {
        var words = _settings.PartOf(key)?.Words ?? _settings.Words
            ?? (_settings.AttributesOf(key) is null ? WordInference.Of(columns, reasons) : []);
        return !_settings.KnowsItems ? [] : [.. words.Select(Resolve).DistinctBy(word => word.Column)];

        WordColumn Resolve(WordSettings word)
        {
            var column = columns[catalog.Columns.Find(word.Column)];
            return new WordColumn(column.Column, word.Field, word.IsProse ?? column.Name.IsLongText);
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

            attributes.Add(given.LonColumn is { } lon
                ? PlaceInference.Complete(given, column, columns[catalog.Columns.Find(lon)])
                : new AttributeInference(column, given, catalog, isListed: true).Complete(warn));
        }

        return attributes;
    }

    private List<AttributeSettings> Inferred(IReadOnlyList<ColumnFacts> columns, Dictionary<string, string> reasons)
    {
        List<(ColumnFacts Column, AttributeInference Inference)> useful = [];
        foreach (var column in columns.Where(column => !reasons.ContainsKey(column.Column)))
        {
            var inference = new AttributeInference(
                column, AttributeSettings.Named(column.Column), catalog, isListed: false);
            if (ColumnFilter.ReasonToLeaveOut(column, inference, IsSplit) is { } reason)
            {
                reasons[column.Column] = reason;
                inference.WarnOfDoubtfulDates(warn);
            }
            else
            {
                useful.Add((column, inference));
            }
        }

        foreach (var (column, _) in useful.OrderByDescending(candidate => candidate.Column.Profile.Filled)
            .Skip(MaxInferredAttributes))
        {
            reasons[column.Column] = $"not among the {MaxInferredAttributes} fullest columns";
        }

        List<string> stored = [.. reasons.Keys.Where(column => reasons[column] == ColumnHint.NotSearchable)];
        if (stored.Count > 0)
        {
            warn($"{catalog.Source}: its mapping lets no filter reach {Excerpt.List(stored)}, so these are left out.");
        }

        useful.RemoveAll(candidate => reasons.ContainsKey(candidate.Column.Column));
        var attributes = useful.ConvertAll(candidate => candidate.Inference.Complete(warn));
        var names = attributes.Select(attribute => attribute.Definition.Name);
        return [.. attributes, .. PlaceInference.Beside(columns, names, catalog, warn)];
    }
}
