using RewriteService.Core.Collections;
using RewriteService.Core.Distances;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Text;
using RewriteService.Core.Values;

namespace RewriteService.Core.Queries;

/// <summary>
/// The tables being served at one moment. A request reads one set from start to end, and a reload makes a new set.
/// </summary>
public sealed class TableSet
{
    private readonly Dictionary<string, int> _positions;
    private readonly Table[] _tables;
    private readonly TextParser _parser;

    /// <exception cref="InputException">Two tables have one name.</exception>
    public TableSet(IEnumerable<Table> tables)
    {
        _tables = [.. tables.OrderBy(table => table.Name, Names.Comparer)];
        _positions = new(Names.Comparer);
        foreach (var table in _tables)
        {
            if (!_positions.TryAdd(Names.Tidy(table.Name), _positions.Count))
            {
                throw new InputException(
                    $"Two tables are named '{table.Name}'. Give one another \"table\" in its table.json.");
            }
        }

        _parser = new TextParser(Tables);
    }

    private TableSet(TableSet other, Table changed)
    {
        _positions = other._positions;
        _tables = [.. other._tables];
        _tables[_positions[Names.Tidy(changed.Name)]] = changed;
        _parser = new TextParser(_tables);
    }

    public IReadOnlyList<Table> Tables => _tables;

    public Table? Find(string name) => _positions.TryGetValue(Names.Tidy(name), out var at) ? _tables[at] : null;

    /// <summary>
    /// The same set with another table in place of the one of its name, cheap enough for every write.
    /// </summary>
    internal TableSet With(Table changed) => new(this, changed);

    /// <exception cref="RequestException">There is no such table.</exception>
    public Table Get(string name)
    {
        Faults faults = new();
        var table = Find(name, faults);
        faults.ThrowIfAny();
        return table!;
    }

    /// <param name="faults">Those found so far, to be reported together with any found here.</param>
    /// <exception cref="RequestException">The request has faults.</exception>
    public Query Resolve(RewriteRequest request, Faults? faults = null) =>
        Resolve(request, faults ?? new Faults(), default);

    /// <summary>Builds what the text parser needs of each table, which otherwise the first text waits for.</summary>
    internal void PrepareText() => _parser.Prepare();

    internal Query Resolve(RewriteRequest request, Faults faults, CancellationToken cancellation)
    {
        (request, var radius) = RadiusPhrase.Apply(request);
        var table = request.Table is { } name ? Find(name, faults) : Tables.Count == 1 ? Tables[0] : null;
        var parsed = request.Text is { } text && Tables.Count > 0 && (table is not null || request.Table is null)
            ? _parser.Parse(text, table, countsWords: request.Options.Algorithm?.NeedsJointHistogram ?? true)
            : null;
        parsed = radius is null || parsed is null ? parsed : parsed with { Radius = radius, SaysMoreThanWords = true };
        table ??= parsed?.Table;
        if (table is null && request.Table is null)
        {
            var more = Tables.Count > 20 ? ", …" : "";
            var names = string.Join(", ", Tables.Take(20).Select(known => known.Name)) + more;
            faults.Add(FaultCodes.MissingField, "table", $"Expected the name of a table ({names}), but got none.");
        }

        using var bindings = SpareList<Binding>.Borrow();
        var meter = new WorkMeter(cancellation);
        var query = table is null
            ? null
            : new QueryResolver(table, faults, meter, bindings.Items).Resolve(request, parsed);
        faults.ThrowIfAny();
        return query!;
    }

    private Table? Find(string name, Faults faults)
    {
        var table = Find(name);
        if (table is null)
        {
            var code = string.IsNullOrWhiteSpace(name) ? FaultCodes.InvalidValue : FaultCodes.UnknownTable;
            faults.Unknown(code, "table", "table", name, Tables.Select(known => known.Name));
        }

        return table;
    }
}
