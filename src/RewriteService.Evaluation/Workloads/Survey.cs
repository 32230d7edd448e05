using RewriteService.Core;
using RewriteService.Core.Queries;
using RewriteService.Core.Statistics;
using RewriteService.Evaluation.Formatting;
using RewriteService.Evaluation.Recounting;
using RewriteService.Evaluation.Results;

namespace RewriteService.Evaluation.Workloads;

/// <summary>
/// Counts what every query matches as asked, and keeps a fair sample of those that fall short for the experiments. A
/// query that is asked twice counts twice, so that each share is one of traffic.
/// </summary>
internal sealed class Survey(TableSet tables, IReadOnlyDictionary<Table, CatalogRows> rows, int sample, int seed)
{
    private const int BadLinesQuoted = 5;

    private readonly Sample _short = new(sample, seed);
    private readonly Sample _enough = new(sample, seed);
    private readonly Dictionary<Table, (int Queries, int Short)> _ofTable = [];
    private readonly List<BadLine> _badLines = [];
    private readonly SortedSet<int> _ks = [];
    private int _withoutConditions;
    private int _empty;
    private int _byProduct;
    private int _withWords;

    public Demand Demand { get; } = new();

    public IReadOnlyList<Case> Cases =>
        [.. Evaluated.OrderBy(kept => kept.Line).Select(kept => kept.WithPaperQuery(tables))];

    public IReadOnlyList<TableSummary> Tables =>
    [
        .. from table in tables.Tables
           let asked = _ofTable.GetValueOrDefault(table)
           select new TableSummary(
               table.Name, table.SnapshotId, table.Items, table.Attributes.Count, asked.Queries, asked.Short)
           {
               Products = table.Products,
           },
    ];

    /// <summary>Where nothing falls short the others stand in, so that every run still has its figures.</summary>
    private List<Case> Evaluated => (_short.Offered > 0 ? _short : _enough).Kept;

    public void Add(LogEntry entry)
    {
        if (Resolve(entry) is not { } query)
        {
            return;
        }

        var catalog = rows[query.Table];
        Demand.AddWords(entry.Request!, query, catalog);
        if (query is { Terms.Count: 0, Words: not { Counts: true } })
        {
            _withoutConditions++;
            return;
        }

        var meeting = catalog.Meeting(query);
        var count = catalog.CountOf(query, meeting);
        var isShort = count < query.Options.K;
        var asked = _ofTable.GetValueOrDefault(query.Table);
        _ofTable[query.Table] = (asked.Queries + 1, asked.Short + (isShort ? 1 : 0));
        _empty += count == 0 ? 1 : 0;
        _byProduct += query.CountsProducts ? 1 : 0;
        _withWords += query.Words is { Counts: true } ? 1 : 0;
        _ks.Add(query.Options.K);
        (isShort ? _short : _enough).Offer(new Case(entry.Line, entry.Request!, query, catalog, count));
        Demand.AddConditions(query, meeting, count);
    }

    /// <exception cref="InputException">There is no query to evaluate.</exception>
    public Workload Summarize(QueryLog? log)
    {
        var queries = _short.Offered + _enough.Offered;
        return queries == 0 ? throw new InputException(string.Join('\n', WhyNothingIsUsable(log))) : new Workload
        {
            Log = log?.Name,
            Seed = seed,
            Queries = queries,
            FallShort = _short.Offered,
            MatchNothing = _empty,
            Evaluated = Evaluated.Count,
            WithoutConditions = _withoutConditions,
            ByProduct = _byProduct,
            WithWords = _withWords,
            MinK = _ks.Min,
            MaxK = _ks.Max,
            BadLines = _badLines,
        };
    }

    private Query? Resolve(LogEntry entry)
    {
        var fault = entry.Fault;
        try
        {
            if (entry.Request is { } request)
            {
                return tables.Resolve(request);
            }
        }
        catch (InputException refusal)
        {
            fault = refusal.Message;
        }

        _badLines.Add(new BadLine(entry.Line, fault!));
        return null;
    }

    private IEnumerable<string> WhyNothingIsUsable(QueryLog? log)
    {
        yield return log is null
            ? "No query could be generated, because the items have no values. Give some with --queries."
            : $"{log.Name} has no query that can be evaluated.";
        foreach (var bad in _badLines.Take(BadLinesQuoted))
        {
            yield return $"Line {bad.Line}: {bad.Fault}";
        }

        if (_badLines.Count > BadLinesQuoted)
        {
            yield return $"And {Figures.Count(_badLines.Count - BadLinesQuoted, "more bad line")}.";
        }

        if (_withoutConditions > 0)
        {
            yield return $"In {Figures.Count(_withoutConditions, "line")}, no word names a value in the catalog.";
        }
    }

    /// <summary>A reservoir: each case that is offered has the same chance of being kept.</summary>
    private sealed class Sample(int size, int seed)
    {
        private readonly Random _random = new(seed);

        public List<Case> Kept { get; } = [];

        public int Offered { get; private set; }

        public void Offer(Case offered)
        {
            Offered++;
            if (Offered <= size)
            {
                Kept.Add(offered);
            }
            else if (_random.Next(Offered) is var place && place < size)
            {
                Kept[place] = offered;
            }
        }
    }
}
