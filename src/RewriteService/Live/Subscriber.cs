using RewriteService.Catalogs.Writing;
using RewriteService.Core.Live;
using RewriteService.Journal;

namespace RewriteService.Live;

/// <summary>
/// Something made from a table's source, which needs the changes that came after: the table, or its index.
/// </summary>
internal abstract class Subscriber(RowRules rules, bool hasIds)
{
    public RowRules Rules { get; } = rules;

    public bool HasIds { get; } = hasIds;

    public string Table => Rules.Table.Name;

    /// <summary>The time of the first change to replay.</summary>
    public DateTimeOffset Since { get; set; }

    /// <summary>The records that arrive during the replay. Null once it has caught up.</summary>
    public List<JournalRecord>? Backlog { get; set; }

    /// <summary>Applies batches and gaps, as one step.</summary>
    public void Take(IEnumerable<JournalRecord> records)
    {
        List<JournalRecord> batches = [];
        foreach (var record in records)
        {
            if (record.Kind == RecordKind.Gap)
            {
                Miss(record);
            }
            else
            {
                batches.Add(record);
            }
        }

        if (Read() is [_, ..] changes)
        {
            Apply(changes, batches[^1].Position, Read);
        }

        List<ItemChange> Read() => [.. batches.SelectMany(ChangesOf)];
    }

    /// <summary>It has all that the feed has, so it may be shown.</summary>
    public virtual void Settle()
    {
    }

    /// <summary>A change could not be applied, so no later one will be.</summary>
    public abstract void Fail(Exception fault);

    protected abstract void Apply(List<ItemChange> changes, long position, Func<List<ItemChange>> readAgain);

    /// <summary>Changes up to the gap's time may have passed it by.</summary>
    protected virtual void Miss(JournalRecord gap)
    {
    }

    /// <summary>A batch is left out, as its keys would find no items here, or the wrong ones.</summary>
    protected virtual void Mismatch(Naming naming, DateTimeOffset time)
    {
    }

    private List<ItemChange> ChangesOf(JournalRecord batch)
    {
        var (edits, naming) = EditCodec.Decode(batch.Content);
        if (HasIds && (naming == Rules.Naming || edits.TrueForAll(edit => naming.Agrees(Rules.Naming, edit))))
        {
            return EditReader.ChangesOf(Rules, edits);
        }

        Mismatch(naming, batch.Time);
        return [];
    }
}
