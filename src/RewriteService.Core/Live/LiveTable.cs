using RewriteService.Core.Statistics;
using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Values;
using RewriteService.Core.Words;

namespace RewriteService.Core.Live;

/// <summary>
/// A table that takes changes. Each batch gives a new immutable view, which shares nearly all its memory with the one
/// before. Written items pile up unsorted at the end, so now and then the table is folded: built anew from its items.
/// </summary>
internal sealed class LiveTable
{
    /// <summary>
    /// A fold is due when this part of the items have been added or removed, or the least number below.
    /// </summary>
    private const int ItemsPerChangeToFold = 16;
    private const int LeastChangesToFold = 1000;

    /// <summary>A fold catches up with the writer so many times before it makes the writer wait for the rest.</summary>
    private const int RoundsOfCatchingUp = 8;
    private const int ChangesCaughtUpAtOnce = 1000;

    private readonly Lock _turn = new();
    private TableEditor _editor;

    /// <summary>What has been applied since a fold began; null when none is under way.</summary>
    private List<(Func<IReadOnlyList<ItemChange>> Read, long Position)>? _duringFold;

    public LiveTable(Table table)
    {
        _editor = WhyNot(table) is { } reason ? throw new InputException(reason) : new TableEditor(table);
    }

    public Table Current => Volatile.Read(ref _editor).View;

    public bool NeedsFolding =>
        _duringFold is null && Current.Items > 0
        && _editor.Churn >= Math.Max(LeastChangesToFold, Current.Items / ItemsPerChangeToFold);

    /// <summary>Null if the table can be written to.</summary>
    public static string? WhyNot(Table table) => table.ItemIndex?.Ids is not null
        ? null
        : $"Table '{table.Name}' has no ids, so it cannot take changes. It needs an \"id\" column in its table.json, "
            + "one row for each item, and \"joint\" not set to false; a snapshot of format 1 must be built again.";

    public static bool Has(Table view, string key, bool isOfProduct) =>
        TableEditor.ItemsWith(view, key.Trim(), isOfProduct).Length > 0;

    /// <summary>Null if just these columns can be changed.</summary>
    public static string? WhyNotPatch(Table view, IReadOnlyCollection<string> columns)
    {
        string[] together =
            [.. view.Definition.Words.Skip(Occurrence.ColumnsToldApart - 1).Select(word => word.Column)];
        var given = together.Count(column => columns.Any(other => Names.Same(column, other)));
        return given == 0 || given == together.Length
            ? null
            : $"The table keeps the words of {string.Join(", ", together)} together, so give all of them or none.";
    }

    /// <param name="readAgain">Gives the same changes from a smaller form, which is all that a fold then holds.</param>
    public Table Apply(
        IReadOnlyList<ItemChange> changes, long position, Func<IReadOnlyList<ItemChange>>? readAgain = null)
    {
        lock (_turn)
        {
            _duringFold?.Add((readAgain ?? (() => changes), position));
            return _editor.Apply(changes, position);
        }
    }

    /// <summary>Takes seconds on a large table. Changes can be applied meanwhile, from another thread.</summary>
    public void Fold(CancellationToken cancellation)
    {
        StoredItems items;
        lock (_turn)
        {
            if (_duringFold is not null || Current.Items == 0)
            {
                return;
            }

            _duringFold = [];
            items = _editor.Items;
        }

        try
        {
            var folded = new TableEditor(TableFolder.Fold(items, cancellation));
            Lexicon.Of(folded.View);
            for (var round = 0; round < RoundsOfCatchingUp; round++)
            {
                CatchUp(folded);
            }

            lock (_turn)
            {
                CatchUp(folded);
                Volatile.Write(ref _editor, folded);
            }
        }
        finally
        {
            lock (_turn)
            {
                _duringFold = null;
            }
        }
    }

    private void CatchUp(TableEditor folded)
    {
        List<(Func<IReadOnlyList<ItemChange>> Read, long Position)> batches;
        lock (_turn)
        {
            batches = _duringFold!;
            _duringFold = [];
        }

        foreach (var changes in batches.SelectMany(batch => batch.Read()).Chunk(ChangesCaughtUpAtOnce))
        {
            folded.Apply(changes, batches[^1].Position);
        }
    }
}
