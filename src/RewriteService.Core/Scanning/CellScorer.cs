using System.Runtime.CompilerServices;
using RewriteService.Core.Collections;
using RewriteService.Core.Distances;
using RewriteService.Core.Joint;
using RewriteService.Core.Queries;
using static RewriteService.Core.Joint.BucketLayout;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>One unlocked term, as the scans see it.</summary>
/// <param name="Index">Its position in the query.</param>
/// <param name="LowestKey">No entry has a lower one.</param>
internal readonly record struct ScoredTerm(int Index, Measure Measure, double Share, Column Column, double LowestKey)
{
    /// <summary>The entries below this have a bucket each, whose lowest key is their very key.</summary>
    public int EntriesWithOwnKey { get; } = Column.Layout.IsExact ? Column.Layout.MissingBucket + 1 : 0;
}

/// <summary>
/// Works out the keys of cells: the weighted sum of their entries' keys, which is their distance with its ties broken.
/// </summary>
internal sealed class CellScorer(Workspace workspace)
{
    private readonly ScoredTerm[] _terms = new ScoredTerm[Limits.MaxAttributes];

    /// <summary>The position of the cell at hand. A locked term is always as asked.</summary>
    private readonly int[] _position = new int[Limits.MaxAttributes];

    /// <summary>For each term, the lowest key in each bucket.</summary>
    private double[] _keys = [];
    private int _count;

    public ReadOnlySpan<ScoredTerm> Terms => _terms.AsSpan(0, _count);

    /// <summary>No cell has a lower key.</summary>
    public double LowestKey { get; private set; }

    /// <summary>Works out the keys of the buckets, unless that has been done for this query.</summary>
    public void Prepare()
    {
        if (_count == 0)
        {
            var terms = workspace.Terms;
            _position.AsSpan().Fill(PointSet.AsAsked);
            Room.Ensure(ref _keys, terms.Length * MaxBuckets);
            LowestKey = 0;
            for (var index = 0; index < terms.Length; index++)
            {
                Add(index, terms[index]);
            }
        }
    }

    public void Forget()
    {
        _terms.AsSpan(0, _count).Clear();
        _count = 0;
    }

    /// <summary>The lowest key in each bucket of a term, padded to whole vectors.</summary>
    public ReadOnlySpan<double> LowestKeys(int term) => KeysOf(term, Terms[term].Column);

    public ReadOnlySpan<BlockRun> RunsOfBlocks(int term) =>
        Terms[term].Measure.RunsOfBlocks(Terms[term].Column, workspace.Joint.Cells, workspace.Meter);

    public int PaddedBlocks => BlockSummary.PaddedBlocks(workspace.Joint.Cells);

    public void Prefetch(int firstBlock, ulong blocks)
    {
        foreach (ref readonly var term in Terms)
        {
            term.Column.Prefetch(firstBlock, blocks, withRemainders: true);
        }
    }

    public void PrefetchEntries(int firstBlock, ulong blocks)
    {
        foreach (ref readonly var term in Terms)
        {
            term.Column.PrefetchEntries(firstBlock, blocks);
        }
    }

    /// <summary>Adds to the set those of a block's <paramref name="cells"/> whose key is within the radius.</summary>
    public void Collect(int block, ulong cells, double radius, PointSet points)
    {
        var terms = Terms;
        var position = _position.AsSpan(0, workspace.Terms.Length);
        var measured = 0;
        while (cells != 0)
        {
            var cell = block * BlockSize + cells.Lowest();
            if (LowestKeyOf(cell) > radius)
            {
                cells &= cells - 1;
                continue;
            }

            var alike = cells;
            var key = 0.0;
            for (var i = 0; i < terms.Length; i++)
            {
                ref readonly var term = ref terms[i];
                var entry = term.Column.EntryAt(cell);
                var own = entry < term.EntriesWithOwnKey
                    ? _keys[i * MaxBuckets + entry]
                    : term.Measure.KeyOfEntry(entry);
                key += term.Share * own;
                position[term.Index] = own == 0 ? PointSet.AsAsked : entry;
                alike &= alike.Size() > 1 ? term.Column.CellsWith(block, entry) : alike;
            }

            cells &= ~alike;
            measured += terms.Length;
            if (key <= radius)
            {
                points.Add(position, key, block, alike);
            }
        }

        workspace.Meter.Spend(measured);
    }

    private void Add(int index, Term term)
    {
        if (term.IsLocked)
        {
            return;
        }

        var column = workspace.Joint.Columns[term.Attribute.Index];
        var keys = KeysOf(_count, column);
        keys[column.Layout.Count..].Fill(double.PositiveInfinity);
        workspace.Meter.Spend(term.Measure.CostOfBall);
        term.Measure.LowestKeys(column.Layout, keys);
        var lowestKey = Math.Min(1, Vectors.Min(keys));
        _terms[_count++] = new ScoredTerm(index, term.Measure, term.Share, column, lowestKey);
        LowestKey += term.Share * lowestKey;
    }

    /// <summary>
    /// From the buckets alone. Unlike a score it sees the tie-breaks, so it cheaply turns away a crowd of ties.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LowestKeyOf(int cell)
    {
        var terms = Terms;
        var key = 0.0;
        for (var i = 0; i < terms.Length; i++)
        {
            key += terms[i].Share * _keys[i * MaxBuckets + terms[i].Column.BucketAt(cell)];
        }

        return key;
    }

    private Span<double> KeysOf(int term, Column column) =>
        _keys.AsSpan(term * MaxBuckets, (column.Layout.Count + 31) & ~31);
}
