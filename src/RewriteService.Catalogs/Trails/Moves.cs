using System.Runtime.InteropServices;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Trails;

/// <summary>Where the people who wanted one value went. Weights are in views.</summary>
/// <param name="To">The weight of the moves to each other value; never empty.</param>
/// <param name="Stayed">The weight of the moves to another item with the same value.</param>
internal sealed record Departures(IReadOnlyDictionary<int, double> To, double Stayed, double Left, double Most);

/// <summary>
/// The moves between the values of one attribute. A visit counts once for a pair, at the heaviest of its events, so that a
/// crawler or a restless shopper cannot outvote the rest.
/// </summary>
internal sealed class Moves(TableAttribute attribute)
{
    /// <summary>Weights are summed as whole numbers of this part of a view, so that the order of the visits makes no difference.</summary>
    private const int PartsPerView = 5040;

    private readonly Dictionary<int, Dictionary<int, Tally>> _rows = [];
    private readonly Dictionary<string, int> _absentCodes = new(Names.Comparer);
    private readonly List<Scalar> _absent = [];

    public TableAttribute Attribute => attribute;

    /// <summary>Values that were searched for and that the catalog lacks. Their codes follow the catalog's own.</summary>
    public IReadOnlyList<Scalar> Absent => _absent;

    public int CodeOfSearched(Scalar value)
    {
        if (attribute.Values.Find(value) is >= 0 and var code)
        {
            return code;
        }

        var name = Names.Tidy(value.ToString());
        if (_absentCodes.TryAdd(name, attribute.Values.Count + _absent.Count))
        {
            _absent.Add(value);
        }

        return _absentCodes[name];
    }

    /// <summary>A shopper who wanted some values chose an item. Each value given up shares the weight among those gained.</summary>
    public void Add(int visit, ReadOnlySpan<int> wanted, ReadOnlySpan<int> chosen, int weight)
    {
        var gained = 0;
        foreach (var to in chosen)
        {
            gained += wanted.Contains(to) ? 0 : 1;
        }

        foreach (var from in wanted)
        {
            if (chosen.Contains(from))
            {
                Count(visit, from, from, weight * PartsPerView);
                continue;
            }

            foreach (var to in chosen)
            {
                if (!wanted.Contains(to))
                {
                    Count(visit, from, to, Math.Max(1, weight * PartsPerView / gained));
                }
            }
        }
    }

    /// <summary>Null if nobody went from the value to another.</summary>
    public Departures? From(int from)
    {
        if (!_rows.TryGetValue(from, out var row) || (row.Count == 1 && row.ContainsKey(from)))
        {
            return null;
        }

        var others = row.Where(move => move.Key != from).ToList();
        return new Departures(
            others.ToDictionary(move => move.Key, move => Views(move.Value.Parts)),
            Stayed: Views(row.GetValueOrDefault(from).Parts),
            Left: Views(others.Sum(move => move.Value.Parts)),
            Most: Views(others.Max(move => move.Value.Parts)));

        static double Views(long parts) => (double)parts / PartsPerView;
    }

    /// <summary>Visits come one after another, so a tally need only remember the last.</summary>
    private void Count(int visit, int from, int to, int parts)
    {
        var row = CollectionsMarshal.GetValueRefOrAddDefault(_rows, from, out _) ??= [];
        ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(row, to, out _);
        var counted = tally.LastVisit == visit ? tally.PartsOfLastVisit : 0;
        if (parts > counted)
        {
            tally = new Tally(tally.Parts + parts - counted, visit, parts);
        }
    }

    private readonly record struct Tally(long Parts, int LastVisit, int PartsOfLastVisit);
}
