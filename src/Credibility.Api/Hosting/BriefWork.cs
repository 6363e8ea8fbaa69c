using Credibility.Formats;

namespace Credibility.Api.Hosting;

/// <summary>How long a small request's work turned out to be.</summary>
internal enum Pace
{
    Quick,
    Slow,
    Unfinished,
}

/// <summary>
/// Gives a small request longer and longer tries. Each length has its own places, so work waits only for tries as short as its own.
/// </summary>
internal sealed class BriefWork : IDisposable
{
    private readonly TimeBudget _budget = new();

    // The first try halves a cheap call's worst wait behind costly ones. The second is for cheap work whose first went on compiling.
    // Only the third can be given up, which leads to the heavy queue.
    private readonly Lane[] _lanes =
        [new(10, Timeout.Infinite, Pace.Quick), new(40, Timeout.Infinite, Pace.Slow), new(500, 2000, Pace.Slow)];

    /// <summary>The work must leave nothing behind when it is cancelled.</summary>
    public ValueTask<Pace> TryAsync(Action<CancellationToken> work, bool onThisThread, CancellationToken aborted) =>
        onThisThread && Ends(work, _budget.Token) ? new(Pace.Quick) : TryAsideAsync(work, aborted);

    public void Dispose() => _budget.Dispose();

    private static bool Ends(Action<CancellationToken> work, CancellationToken cancellation)
    {
        try
        {
            work(cancellation);
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    private async ValueTask<Pace> TryAsideAsync(Action<CancellationToken> work, CancellationToken aborted)
    {
        foreach (var lane in _lanes)
        {
            if (await lane.Places.WaitAsync(lane.WaitMilliseconds, aborted))
            {
                var hasEnded = false;
                try
                {
                    using var stop = CancellationTokenSource.CreateLinkedTokenSource(aborted);
                    await Workers.Run(() =>
                    {
                        stop.CancelAfter(lane.TryMilliseconds);
                        hasEnded = Ends(work, stop.Token);
                    });
                }
                finally
                {
                    lane.Places.Release();
                }

                if (hasEnded)
                {
                    return lane.Pace;
                }
            }
        }

        return Pace.Unfinished;
    }

    private sealed record Lane(int TryMilliseconds, int WaitMilliseconds, Pace Pace)
    {
        /// <summary>More threads than cores would only take time from the request threads.</summary>
        public SemaphoreSlim Places { get; } = new(Environment.ProcessorCount);
    }
}
