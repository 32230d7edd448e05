using System.IO.Hashing;
using System.Runtime.InteropServices;
using RewriteService.Catalogs.Writing;
using RewriteService.Core.Values;

namespace RewriteService.Journal.Local;

/// <summary>
/// Leaves out of a journal what no table can need: the batches that a rebuilt table has from its source, and the edits
/// that later ones overwrite. So a journal grows with the items changed since the last rebuild, however often.
/// </summary>
/// <param name="neededSince">For a table, the time of the oldest batch to keep.</param>
internal sealed class Compaction(Func<string, DateTimeOffset> neededSince)
{
    /// <summary>For each key, and for each of its patched columns, the number of the last edit that sets it.</summary>
    private readonly Dictionary<UInt128, long> _lastEdits = [];

    private readonly Dictionary<string, JournalRecord> _gaps = new(Names.Comparer);
    private readonly Dictionary<string, JournalRecord> _bases = new(Names.Comparer);
    private long _lastPosition;

    /// <param name="read">Is called twice, and gives the same records.</param>
    public IEnumerable<JournalRecord> Of(Func<IEnumerable<JournalRecord>> read)
    {
        Survey(read());
        foreach (var note in _gaps.Values.Concat(_bases.Values))
        {
            yield return note;
        }

        long number = 0;
        foreach (var batch in read().Where(IsNeeded))
        {
            List<Edit> kept = [];
            foreach (var edit in EditCodec.Decode(batch.Content))
            {
                number++;
                if (Stands(batch.Table, edit, number))
                {
                    kept.Add(edit);
                }
            }

            if (kept.Count > 0)
            {
                yield return batch with { Content = EditCodec.Encode(kept) };
            }
        }

        yield return new JournalRecord(RecordKind.Mark) { Position = _lastPosition };
    }

    /// <summary>A hash takes far less memory than the texts, and at this width no two are alike.</summary>
    private static UInt128 KeyOf(string table, Edit edit, string? column = null)
    {
        var text =
            $"{table.Length} {table}{(int)edit.Target} {edit.Key.Length} {edit.Key}{(column is null ? 0 : 1)}{column}";
        return XxHash128.HashToUInt128(MemoryMarshal.AsBytes(text.AsSpan()));
    }

    private static IEnumerable<UInt128> KeysSetBy(string table, Edit edit) => edit.Verb == EditVerb.Patch
        ? edit.Fields.Select(field => KeyOf(table, edit, field.Column))
        : [KeyOf(table, edit)];

    private void Survey(IEnumerable<JournalRecord> records)
    {
        long number = 0;
        foreach (var record in records)
        {
            _lastPosition = Math.Max(_lastPosition, record.Position);
            if (IsNeeded(record))
            {
                foreach (var edit in EditCodec.Decode(record.Content))
                {
                    number++;
                    foreach (var key in KeysSetBy(record.Table, edit))
                    {
                        _lastEdits[key] = number;
                    }
                }
            }
            else if (record.Kind == RecordKind.Base)
            {
                _bases[record.Table] = record;
            }
            else if (record.Kind != RecordKind.Mark)
            {
                _gaps[record.Table] = record with { Kind = RecordKind.Gap, Content = default };
            }
        }
    }

    private bool IsNeeded(JournalRecord record) =>
        record.Kind == RecordKind.Batch && record.Time >= neededSince(record.Table);

    private bool Stands(string table, Edit edit, long number) =>
        _lastEdits.GetValueOrDefault(KeyOf(table, edit)) <= number
        && KeysSetBy(table, edit).Any(key => _lastEdits[key] == number);
}
