using System.Collections.Concurrent;
using RewriteService.Core.Live;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>
/// Changes on their way to the index. A writer only leaves them here, and a search applies what is waiting before it
/// begins. So a write is quick, and yet no later search misses it.
/// </summary>
internal sealed class ChangeQueue
{
    /// <summary>Past so many they are applied in the background, which keeps a search's share short.</summary>
    private const int ManyWaiting = 200;

    /// <summary>Past so many the writer applies them, and so cannot outrun the index for long.</summary>
    private const int MostWaiting = 20_000;

    private readonly ConcurrentQueue<IReadOnlyList<ItemChange>> _batches = [];
    private readonly Lock _applying = new();
    private volatile IndexEditor? _editor;
    private volatile Exception? _fault;
    private Task _background = Task.CompletedTask;
    private int _waiting;

    /// <summary>One thread at a time may add.</summary>
    public void Add(IReadOnlyList<ItemChange> batch)
    {
        if (_fault is not null)
        {
            return;
        }

        var waiting = Interlocked.Add(ref _waiting, batch.Count);
        _batches.Enqueue(batch);
        if (waiting > MostWaiting && _editor is not null)
        {
            ApplyWaiting(publishes: false);
        }
        else if (waiting > ManyWaiting && _background.IsCompleted)
        {
            _background = Task.Run(() => ApplyWaiting(publishes: false));
        }
    }

    /// <summary>Until the index is built, the changes wait.</summary>
    public void Open(IndexEditor editor)
    {
        _editor = editor;
        ApplyWaiting(publishes: true);
    }

    /// <summary>Drops the changes from now on, since the index cannot take them.</summary>
    public void Close(Exception cause)
    {
        _fault ??= cause;
        _batches.Clear();
    }

    /// <exception cref="BackendException">The index has missed a change, so it must not be searched.</exception>
    public void CatchUp()
    {
        ApplyWaiting(publishes: true);
        if (_fault is { } fault)
        {
            throw new BackendException(
                "The embedded index could not take a change: the service's log has the cause.", fault);
        }
    }

    private void ApplyWaiting(bool publishes)
    {
        if (_editor is not { } editor)
        {
            return;
        }

        lock (_applying)
        {
            try
            {
                // Those that come meanwhile are for a later turn, or this one might never end.
                for (var left = _batches.Count; left > 0 && _batches.TryDequeue(out var batch); left--)
                {
                    editor.Apply(batch);
                    Interlocked.Add(ref _waiting, -batch.Count);
                }

                if (publishes && _fault is null)
                {
                    editor.Publish();
                }
            }
            catch (Exception fault)
            {
                Close(fault);
            }
        }
    }
}
