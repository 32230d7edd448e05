using RewriteService.Core.Statistics;

namespace RewriteService.Catalogs.Trails;

/// <summary>Follows the visits through one table, and counts the moves between the values of each attribute that learns.</summary>
internal sealed class MoveCounter
{
    /// <summary>For how many items a search still says what the shopper wants.</summary>
    private const int SearchReach = 10;

    private readonly Func<int, IEnumerable<ItemRow>> _rowsOf;
    private readonly IReadOnlyList<Search> _searches;
    private readonly SearchResolver _resolver;
    private readonly Dictionary<int, int[][]> _codesOfItem = [];
    private readonly Dictionary<int, int[][]> _codesOfSearch = [];

    /// <summary>For each attribute, the values of the last item that had any, and the different ones before those.</summary>
    private readonly (int[] Current, int[] Before)[] _paths;

    public MoveCounter(Table table, TableAttribute[] attributes, IReadOnlyList<Search> searches, Func<int, IEnumerable<ItemRow>> rowsOf)
    {
        (_searches, _rowsOf) = (searches, rowsOf);
        Moves = Array.ConvertAll(attributes, attribute => new Moves(attribute));
        _resolver = new SearchResolver(table, Moves);
        _paths = new (int[], int[])[attributes.Length];
    }

    public Moves[] Moves { get; }

    /// <summary>The steps on the table's items, each with the search that led to it, for each of the tables.</summary>
    /// <param name="steps">Sorted by visit and time.</param>
    public static List<Step>[] ByTable(IEnumerable<Step> steps, TrailItems items, int tables)
    {
        List<Step>[] byTable = [.. Enumerable.Range(0, tables).Select(_ => new List<Step>())];
        var (visit, search, reach) = (-1, -1, 0);
        foreach (var step in steps)
        {
            if (step.Visit != visit || step.Search >= 0)
            {
                (visit, search, reach) = (step.Visit, step.Search, SearchReach);
            }

            if (step.Item < 0)
            {
                continue;
            }

            var led = step with { Search = reach-- > 0 ? search : -1 };
            var rows = items[step.Item];
            for (var i = 0; i < rows.Count; i++)
            {
                if (byTable[rows[i].Table] is var own && (own.Count == 0 || own[^1].Row != step.Row))
                {
                    own.Add(led);
                }
            }
        }

        return byTable;
    }

    public void Follow(IEnumerable<Step> steps, CancellationToken cancellation)
    {
        var (visit, lastItem) = (-1, -1);
        foreach (var step in steps)
        {
            if (step.Visit != visit)
            {
                cancellation.ThrowIfCancellationRequested();
                (visit, lastItem) = (step.Visit, -1);
                Array.Fill(_paths, ([], []));
            }

            var (chosen, searched) = (CodesOfItem(step.Item), step.Search < 0 ? null : CodesOfSearch(step.Search));
            for (var attribute = 0; attribute < Moves.Length; attribute++)
            {
                if (chosen[attribute].Length > 0)
                {
                    Moves[attribute].Add(visit, searched?[attribute], chosen[attribute], step.Weight);
                    Advance(attribute, step, chosen[attribute], isNewItem: step.Item != lastItem);
                }
            }

            lastItem = step.Item;
        }
    }

    /// <summary>From red to blue and then to buying another blue is a move from red to blue that ended in a purchase.</summary>
    private void Advance(int attribute, Step step, int[] chosen, bool isNewItem)
    {
        ref var path = ref _paths[attribute];
        if (!path.Current.AsSpan().SequenceEqual(chosen))
        {
            path = (chosen, path.Current);
        }
        else if (isNewItem)
        {
            Moves[attribute].Add(step.Visit, chosen, chosen, step.Weight);
        }

        Moves[attribute].Add(step.Visit, path.Before, chosen, step.Weight);
    }

    private int[][] CodesOfSearch(int search) =>
        _codesOfSearch.TryGetValue(search, out var codes) ? codes : _codesOfSearch[search] = _resolver.Resolve(_searches[search]);

    private int[][] CodesOfItem(int item) => _codesOfItem.TryGetValue(item, out var codes) ? codes : _codesOfItem[item] = Encode(item);

    /// <summary>Where variants share an id, the item has the values of them all.</summary>
    private int[][] Encode(int item) => Array.ConvertAll(Moves, moves => _rowsOf(item)
        .SelectMany(row => row.Values[moves.Attribute.Index])
        .Select(moves.Attribute.Values.Find)
        .Where(code => code >= 0)
        .Distinct()
        .Order()
        .ToArray());
}
