namespace Credibility.Api.Hosting;

/// <summary>
/// Stops one heavy request whenever a full collection finds the heap nearly full. Left to run out, the collector would first
/// stall every request for a minute or more.
/// </summary>
internal sealed class MemoryWatch : IDisposable
{
    private const double MostLiveShare = 0.7;
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private static long _collectionActedOn;

    private readonly long _collectionAtStart = LastFullCollection().Index;
    private readonly Timer _timer;

    public MemoryWatch(CancellationTokenSource stop) => _timer = new(_ => Check(stop), null, Interval, Interval);

    public bool HasStopped { get; private set; }

    public void Dispose() => _timer.Dispose();

    private static GCMemoryInfo LastFullCollection() =>
        new[] { GC.GetGCMemoryInfo(GCKind.FullBlocking), GC.GetGCMemoryInfo(GCKind.Background) }.MaxBy(collection => collection.Index);

    private void Check(CancellationTokenSource stop)
    {
        try
        {
            var last = LastFullCollection();
            if (!HasStopped && last.Index > _collectionAtStart && last.PromotedBytes > MostLiveShare * last.TotalAvailableMemoryBytes
                && Interlocked.Exchange(ref _collectionActedOn, last.Index) != last.Index)
            {
                HasStopped = true;
                stop.Cancel();
            }
        }
        catch (Exception fault) when (fault is ObjectDisposedException or OutOfMemoryException)
        {
            // The request has just ended, or is about to be refused anyway. An exception on a timer would end the process.
        }
    }
}
