using System.IO.Hashing;
using System.Runtime.InteropServices;
using RewriteService.Catalogs.Writing;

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

    /// <summary>The last of each kind for each table.</summary>
    private readonly Dictionary<(RecordKind Kind, string Table), JournalRecord> _notes = [];

    private long _lastPosition;

    /// <param name="read">Is called twice, and gives the same records.</param>
    public IEnumerable<JournalRecord> Of(Func<IEnumerable<JournalRecord>> read)
    {
        Survey(read());
        foreach (var note in _notes.Values)
        {
            yield return note;
        }

        long number = 0;
        foreach (var batch in read().Where(IsNeeded))
        {
            List<Edit> kept = [];
            var (edits, naming) = EditCodec.Decode(batch.Content);
            var scope = ScopeOf(batch.Table, naming);
            foreach (var edit in edits)
            {
                number++;
                if (Stands(scope, edit, number))
                {
                    kept.Add(edit);
                }
            }

            if (kept.Count > 0)
            {
                yield return batch with { Content = EditCodec.Encode(kept, naming) };
            }
        }

        yield return new JournalRecord(RecordKind.Mark) { Position = _lastPosition };
    }

    /// <summary>The same key under another naming is another item.</summary>
    private static string ScopeOf(string table, Naming naming) =>
        string.Join('\0', table, naming.Id, naming.Product, naming.Variants);

    /// <summary>A hash takes far less memory than the texts, and at this width no two are alike.</summary>
    private static UInt128 KeyOf(string scope, Edit edit, string? column = null)
    {
        var text =
            $"{scope.Length} {scope}{(int)edit.Target} {edit.Key.Length} {edit.Key}{(column is null ? 0 : 1)}{column}";
        return XxHash128.HashToUInt128(MemoryMarshal.AsBytes(text.AsSpan()));
    }

    private static IEnumerable<UInt128> KeysSetBy(string scope, Edit edit) => edit.Verb == EditVerb.Patch
        ? edit.Fields.Select(field => KeyOf(scope, edit, field.Column))
        : [KeyOf(scope, edit)];

    private void Survey(IEnumerable<JournalRecord> records)
    {
        long number = 0;
        foreach (var record in records)
        {
            _lastPosition = Math.Max(_lastPosition, record.Position);
            if (IsNeeded(record))
            {
                var (edits, naming) = EditCodec.Decode(record.Content);
                var scope = ScopeOf(record.Table, naming);
                foreach (var edit in edits)
                {
                    number++;
                    foreach (var key in KeysSetBy(scope, edit))
                    {
                        _lastEdits[key] = number;
                    }
                }
            }
            else if (record.Kind != RecordKind.Mark)
            {
                var note = record.Kind == RecordKind.Batch
                    ? record with { Kind = RecordKind.Gap, Content = default }
                    : record;
                _notes[(note.Kind, note.Table.ToUpperInvariant())] = note;
            }
        }
    }

    private bool IsNeeded(JournalRecord record) =>
        record.Kind == RecordKind.Batch && record.Time >= neededSince(record.Table);

    private bool Stands(string scope, Edit edit, long number) =>
        _lastEdits.GetValueOrDefault(KeyOf(scope, edit)) <= number
        && KeysSetBy(scope, edit).Any(key => _lastEdits[key] == number);
}
