using System.Collections.Concurrent;

namespace RewriteService.Guards;

/// <summary>Runs work on threads of its own, so that however long it takes, it keeps no thread of the pool from other requests.</summary>
internal sealed class DedicatedThreads : TaskScheduler, IDisposable
{
    private readonly BlockingCollection<Task> _tasks = [];

    public DedicatedThreads(string name, int count)
    {
        for (var i = 0; i < count; i++)
        {
            new Thread(Work) { Name = name, IsBackground = true }.UnsafeStart();
        }
    }

    /// <summary>Whatever the work awaits goes on in the pool.</summary>
    public Task<T> RunAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.HideScheduler, this);

    public void Dispose() => _tasks.CompleteAdding();

    protected override void QueueTask(Task task) => _tasks.Add(task);

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => false;

    protected override IEnumerable<Task> GetScheduledTasks() => _tasks;

    private void Work()
    {
        foreach (var task in _tasks.GetConsumingEnumerable())
        {
            TryExecuteTask(task);
        }
    }
}
