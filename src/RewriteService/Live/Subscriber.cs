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
        List<ItemChange> changes = [];
        long position = 0;
        foreach (var record in records)
        {
            if (record.Kind == RecordKind.Gap)
            {
                Miss(record.Time);
            }
            else
            {
                changes.AddRange(EditReader.ChangesOf(Rules, EditCodec.Decode(record.Content)));
                position = record.Position;
            }
        }

        if (changes.Count > 0)
        {
            Apply(changes, position);
        }
    }

    /// <summary>It has all that the feed has, so it may be shown.</summary>
    public virtual void Settle()
    {
    }

    /// <summary>A change could not be applied, so no later one will be.</summary>
    public abstract void Fail(Exception fault);

    protected abstract void Apply(IReadOnlyList<ItemChange> changes, long position);

    /// <summary>Changes up to this time may have passed it by.</summary>
    protected virtual void Miss(DateTimeOffset upTo)
    {
    }
}
