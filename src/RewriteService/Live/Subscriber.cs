using RewriteService.Catalogs.Writing;
using RewriteService.Core.Live;
using RewriteService.Journal;

namespace RewriteService.Live;

/// <summary>
/// Something made from a table's source, which needs the changes that came after: the table, or its index.
/// </summary>
internal abstract class Subscriber(RowRules rules)
{
    public RowRules Rules { get; } = rules;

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
                Miss(record.Time);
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

        List<ItemChange> Read() =>
            [.. batches.SelectMany(batch => EditReader.ChangesOf(Rules, EditCodec.Decode(batch.Content)))];
    }

    /// <summary>It has all that the feed has, so it may be shown.</summary>
    public virtual void Settle()
    {
    }

    /// <summary>A change could not be applied, so no later one will be.</summary>
    public abstract void Fail(Exception fault);

    protected abstract void Apply(List<ItemChange> changes, long position, Func<List<ItemChange>> readAgain);

    /// <summary>Changes up to this time may have passed it by.</summary>
    protected virtual void Miss(DateTimeOffset upTo)
    {
    }
}
