using RewriteService.Catalogs.Reading;
using RewriteService.Core;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Trails;

/// <summary>All the trails of one build, joined to the catalog's items and shared out among its tables.</summary>
internal sealed class TrailEvidence
{
    private readonly TrailInputs _inputs;
    private readonly List<Search> _searches;
    private readonly TrailItems _items;
    private readonly List<Step>[] _stepsOfTable;

    private TrailEvidence(TrailInputs inputs, TrailLog log)
    {
        (_inputs, _searches, _items) = (inputs, log.Searches, new TrailItems(log, inputs));
        log.Steps.Sort();
        _stepsOfTable = MoveCounter.ByTable(log.Steps, _items, inputs.Tables.Count);
    }

    /// <summary>Null if the build has no trails.</summary>
    public static TrailEvidence? Read(TrailInputs inputs)
    {
        if (inputs.Trails.Count == 0 && inputs.UbiEvents is null)
        {
            return null;
        }

        var idColumn = inputs.Tables[0].IdColumn
            ?? throw new InputException("Trails name items, so the table.json needs \"id\": the catalog's column that "
                + "identifies an item.");
        TrailLog log = new();
        foreach (var source in inputs.Trails)
        {
            TrailFile.Read(source, idColumn, inputs.Context, log);
        }

        // Not for UBI, whose query attributes also hold pages, sort orders and experiments.
        WarnOfUnknownAttributes(log.Searches, inputs);
        if (inputs.UbiEvents is { } events)
        {
            UbiFiles.Read(events, inputs.UbiQueries, inputs.Context, log);
        }

        if (log.Items.Count == 0)
        {
            inputs.Context.Warn("The trails hold no view, cart or purchase of an item, so nothing was learned "
                + "from them.");
        }

        return new TrailEvidence(inputs, log);
    }

    /// <summary>The moves of each of the attributes.</summary>
    public Moves[] MovesIn(Table draft, TableAttribute[] attributes)
    {
        var table = _inputs.Tables.Index().First(known => known.Item.Name == draft.Name).Index;
        var counter = new MoveCounter(
            draft, attributes, _searches, item => _items[item].Where(row => row.Table == table));
        counter.Follow(_stepsOfTable[table], _inputs.Context.Cancellation);
        return counter.Moves;
    }

    private static void WarnOfUnknownAttributes(List<Search> searches, TrailInputs inputs)
    {
        var attributes = inputs.Tables
            .SelectMany(table => table.Attributes)
            .DistinctBy(known => (known.Name, known.Field))
            .ToList();
        var unknown = searches
            .SelectMany(search => search.Filters, (_, filter) => filter.Name)
            .Distinct(Names.Comparer)
            .Where(filter => !attributes.Exists(attribute => SearchResolver.IsAbout(filter, attribute)))
            .ToList();
        if (unknown.Count > 0)
        {
            inputs.Context.Warn("Queries in the trails name unknown attributes, which were not used: "
                + $"{Excerpt.List(unknown)}."
                + Names.DidYouMean(unknown[0], attributes.Select(attribute => attribute.Name)));
        }
    }
}
