using RewriteService.Core;

namespace RewriteService.Journal.Local;

/// <summary>
/// The one file of a local journal, which is appended to while a compacted one is made to take its place.
/// </summary>
internal sealed class JournalStore : IDisposable
{
    private const int CompactedFrameBytes = 64 * 1024;

    private readonly Lock _writing = new();
    private readonly JournalFolder _folder;

    /// <summary>Null from a compaction until the next append.</summary>
    private JournalFile? _file;

    /// <param name="found">Takes every record that the journal holds.</param>
    /// <exception cref="InputException">The journal is damaged.</exception>
    public JournalStore(string path, Action<JournalRecord> found)
    {
        _folder = new JournalFolder(path);
        try
        {
            if (!File.Exists(_folder.Journal))
            {
                using (var empty = JournalFile.Create(_folder.Draft))
                {
                    empty.Flush();
                }

                _folder.Promote();
            }

            _file = JournalFile.Open(_folder.Journal, FileAccess.ReadWrite);
            foreach (var record in _file.Read())
            {
                found(record);
            }

            TornBytes = _file.DropTornEnd();
            Length = _file.Length;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>What was dropped from the end on opening.</summary>
    public long TornBytes { get; }

    public long Length { get; private set; }

    /// <summary>Returns once the records are on the disk. If it throws, none of them is in the journal.</summary>
    public void Append(IEnumerable<JournalRecord> records)
    {
        lock (_writing)
        {
            var file = _file ??= Reopen();
            file.DropTornEnd();
            try
            {
                file.Append(records, flushes: true);
            }
            catch
            {
                file.DropTornEnd();
                throw;
            }

            Length = file.Length;
        }
    }

    /// <summary>The records as of now, whatever is appended or compacted while they are read.</summary>
    public IEnumerable<JournalRecord> Read()
    {
        using var file = OpenForReading(out var length);
        foreach (var record in file.Read(length))
        {
            yield return record;
        }
    }

    /// <summary>Writers wait only while the last few frames are copied, and the files are swapped.</summary>
    /// <returns>The bytes that the records of when it began have now.</returns>
    public long Compact(Compaction compaction, CancellationToken cancellation)
    {
        using var old = OpenForReading(out var compacted);
        try
        {
            using var draft = JournalFile.Create(_folder.Draft, like: old);
            WriteFrames(draft, compaction.Of(ReadOld));
            var left = draft.Length;
            var copied = Length;
            draft.Copy(old, compacted, copied);
            draft.Flush();
            lock (_writing)
            {
                draft.Copy(old, copied, Length);
                draft.Flush();

                // Windows replaces no file that is open.
                old.Dispose();
                draft.Dispose();
                _file?.Dispose();
                _file = null;
                Promote(draft.Length);
            }

            return left;
        }
        finally
        {
            File.Delete(_folder.Draft);
        }

        IEnumerable<JournalRecord> ReadOld()
        {
            foreach (var record in old.Read(compacted))
            {
                cancellation.ThrowIfCancellationRequested();
                yield return record;
            }
        }
    }

    public void Dispose()
    {
        _file?.Dispose();
        _folder.Dispose();
    }

    private static void WriteFrames(JournalFile draft, IEnumerable<JournalRecord> records)
    {
        List<JournalRecord> frame = [];
        var bytes = 0;
        foreach (var record in records)
        {
            frame.Add(record);
            bytes += record.Content.Length;
            if (bytes >= CompactedFrameBytes)
            {
                draft.Append(frame, flushes: false);
                frame.Clear();
                bytes = 0;
            }
        }

        draft.Append(frame, flushes: false);

        // With a frame after it, damage to the last of these cannot be taken for a torn write.
        draft.Append([], flushes: false);
    }

    private void Promote(long draftLength)
    {
        try
        {
            _folder.Promote();
        }
        finally
        {
            Length = File.Exists(_folder.Draft) ? Length : draftLength;
        }
    }

    private JournalFile Reopen()
    {
        var file = JournalFile.Open(_folder.Journal, FileAccess.ReadWrite);
        file.SkipTo(Length);
        return file;
    }

    private JournalFile OpenForReading(out long length)
    {
        lock (_writing)
        {
            length = Length;
            return JournalFile.Open(_folder.Journal, FileAccess.Read);
        }
    }
}
