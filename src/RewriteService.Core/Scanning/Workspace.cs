using RewriteService.Core.Collections;
using RewriteService.Core.Joint;
using RewriteService.Core.Queries;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Scanning;

/// <summary>
/// What one rewrite counts with. A thread keeps its workspace for the next rewrite, with the counters and their memory,
/// so those hold nothing of a query themselves: they ask here.
/// </summary>
internal sealed class Workspace : IDisposable
{
    /// <summary>More work than this may have stretched the memory beyond what is worth keeping.</summary>
    private const long MostWorkToKeep = 100_000;

    private const int SelectionsKept = 256;

    [ThreadStatic]
    private static Workspace? _idle;

    private readonly Shelf<PointSet> _pointSets;
    private readonly Shelf<RunningTally> _tallies;
    private readonly Selection[] _selections = new Selection[SelectionsKept];
    private int _selectionsTaken;
    private Query? _query;
    private WorkMeter? _meter;
    private Population _population;

    private Workspace()
    {
        _pointSets = new(() => new PointSet(this));
        _tallies = new(() => new RunningTally(this));
        Cells = new CellCounter(this);
    }

    public Query Query => _query!;

    public WorkMeter Meter => _meter!;

    public Term[] Terms => Query.TermArray;

    /// <summary>Only for a table that has one, as are the population and the counter.</summary>
    public JointHistogram Joint => Query.Table.Joint!;

    public ref readonly Population Population => ref _population;

    public CellCounter Cells { get; }

    public Scratch Scratch { get; } = new();

    public static Workspace Open(Query query, WorkMeter meter)
    {
        var workspace = _idle ?? new Workspace();
        _idle = null;
        workspace._query = query;
        workspace._meter = meter;
        workspace._population = query.Table.Joint is { } joint ? new Population(query, joint) : default;
        return workspace;
    }

    public PointSet NewPointSet() => _pointSets.Take().Emptied();

    public RunningTally NewTally() => _tallies.Take().Emptied();

    /// <summary>Room for a filter that is not needed after the rewrite.</summary>
    public ArraySegment<Selection> NewSelections()
    {
        if (_selectionsTaken + Terms.Length > SelectionsKept)
        {
            return new Selection[Terms.Length];
        }

        _selectionsTaken += Terms.Length;
        return new(_selections, _selectionsTaken - Terms.Length, Terms.Length);
    }

    /// <summary>Lets go of the query, or an idle thread would keep a replaced table alive.</summary>
    public void Dispose()
    {
        _idle = Meter.Spent <= MostWorkToKeep ? this : null;
        Scratch.GiveBack();
        Cells.Forget();
        _pointSets.PutAllBack();
        _tallies.PutAllBack();
        _selections.AsSpan(0, _selectionsTaken).Clear();
        _selectionsTaken = 0;
        _query = null;
        _meter = null;
        _population = default;
    }
}
