namespace Credibility.Api.Hosting;

/// <summary>
/// Stops the largest heavy request whenever a full collection finds the heap nearly full. Left to run out, the collector would first
/// stall every request for a minute or more.
/// </summary>
internal sealed class MemoryWatch : IDisposable
{
    private const double MostLiveShare = 0.7;
    private const long WorthCollecting = 256 << 20;
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly List<HeavyRequest> _jobs = [];
    private readonly Timer _timer;

    // A collection from before a request ended says nothing of the heap now.
    private long _lastKnown;

    private bool _hasRunOut;

    public MemoryWatch() => _timer = new(_ => Check(), null, Interval, Interval);

    public void Add(HeavyRequest job)
    {
        lock (_jobs)
        {
            if (_jobs.Count == 0)
            {
                Recover();
                _lastKnown = LastFullCollection().Index;
            }

            _jobs.Add(job);
        }
    }

    public void Remove(HeavyRequest job)
    {
        lock (_jobs)
        {
            _jobs.Remove(job);
            _lastKnown = LastFullCollection().Index;

            // Left alone, the collector would let the next large request pile on top of this one's remains.
            if (_jobs.Count == 0 && GC.GetTotalMemory(forceFullCollection: false) > WorthCollecting)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: false);
            }
        }
    }

    /// <summary>Stops the largest request, unless one is stopping already. Gives whichever it is.</summary>
    public HeavyRequest? StopTheLargest()
    {
        HeavyRequest? largest;
        lock (_jobs)
        {
            largest = _jobs.Find(job => job.Cause is not null) ?? _jobs.MaxBy(job => job.Bytes());
            _hasRunOut = true;
        }

        largest?.Stop(new InsufficientMemoryException());
        return largest;
    }

    public void Dispose() => _timer.Dispose();

    private static GCMemoryInfo LastFullCollection() =>
        new[] { GC.GetGCMemoryInfo(GCKind.FullBlocking), GC.GetGCMemoryInfo(GCKind.Background) }.MaxBy(collection => collection.Index);

    // The collector gives emptied regions back slowly. Until then they count against the limit, and a large array cannot use them.
    private void Recover()
    {
        if (_hasRunOut)
        {
            _hasRunOut = false;
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private void Check()
    {
        try
        {
            var last = LastFullCollection();
            if (last.Index > Volatile.Read(ref _lastKnown) && last.PromotedBytes > MostLiveShare * last.TotalAvailableMemoryBytes)
            {
                StopTheLargest();
            }
        }
        catch (OutOfMemoryException)
        {
            // A request is about to be refused anyway. An exception on a timer would end the process.
        }
    }
}
