using System.Collections.Concurrent;

namespace Credibility.Formats;

/// <summary>Runs long work on threads of its own, which leaves the thread pool to light requests.</summary>
internal static class Workers
{
    public static Task Run(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Maps items on all cores, and yields the results in the items' order. Only a few are in hand at a time.</summary>
    public static IEnumerable<TResult> InOrder<TItem, TResult>(IEnumerable<TItem> items, Func<TItem, TResult> work)
    {
        if (items is IReadOnlyList<TItem> and [var only])
        {
            yield return work(only);
            yield break;
        }

        var cores = Environment.ProcessorCount;
        using var waiting = new BlockingCollection<Task>();
        var started = new Queue<Task<TResult>>();
        var threads = new List<Task>();
        try
        {
            foreach (var item in items)
            {
                var task = new Task<TResult>(() => work(item));
                started.Enqueue(task);
                waiting.Add(task);
                if (threads.Count < cores)
                {
                    threads.Add(Run(() => Work(waiting)));
                }

                if (started.Count > 3 * cores)
                {
                    yield return started.Dequeue().GetAwaiter().GetResult();
                }
            }

            while (started.TryDequeue(out var next))
            {
                yield return next.GetAwaiter().GetResult();
            }
        }
        finally
        {
            // After a failure the rest must end before their request's buffers are reused.
            waiting.CompleteAdding();
            Task.WaitAll(threads);
        }
    }

    private static void Work(BlockingCollection<Task> waiting)
    {
        foreach (var task in waiting.GetConsumingEnumerable())
        {
            task.RunSynchronously(TaskScheduler.Default);
        }
    }
}
