namespace Credibility.Numerics;

internal static class Parts
{
    private const int LeastShared = 8192;

    /// <summary>Works out independent items, on all cores if they are many. A failure is that of the first item that has one.</summary>
    public static T[] Map<T>(int count, Func<int, T> item, CancellationToken cancellation)
    {
        var items = new T[count];
        var parts = Math.Clamp(count / LeastShared, 1, Environment.ProcessorCount);
        void Fill(int part)
        {
            for (var i = (int)((long)count * part / parts); i < (long)count * (part + 1) / parts; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                items[i] = item(i);
            }
        }

        if (parts == 1)
        {
            Fill(0);
            return items;
        }

        // On threads of their own, which leaves the thread pool to the caller's other work.
        Task[] tasks = [.. Enumerable.Range(0, parts).Select(part =>
            Task.Factory.StartNew(() => Fill(part), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        Task.WhenAll(tasks).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        Array.ForEach(tasks, task => task.GetAwaiter().GetResult());
        return items;
    }
}
