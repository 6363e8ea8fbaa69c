using Credibility.Formats;

namespace Credibility.Api.Hosting;

/// <summary>
/// Gives a small request two short tries, whatever it looks like. The second is on a thread of its own, so that a rating call that
/// met a pause does not wait behind a batch.
/// </summary>
internal sealed class BriefWork : IDisposable
{
    private static readonly TimeSpan SecondTry = TimeSpan.FromMilliseconds(500);

    private readonly Budget _budget = new();
    private readonly SemaphoreSlim _places = new(Environment.ProcessorCount);

    /// <summary>False if the work outlasted its tries. It must leave nothing behind when it is cancelled.</summary>
    public ValueTask<bool> TryAsync(Action<CancellationToken> work, bool onThisThread, CancellationToken aborted) =>
        onThisThread && Ends(work, _budget.Token) ? new(true) : TryAsideAsync(work, aborted);

    public void Dispose()
    {
        _budget.Dispose();
        _places.Dispose();
    }

    private static bool Ends(Action<CancellationToken> work, CancellationToken cancellation)
    {
        try
        {
            work(cancellation);
            return true;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return false;
        }
    }

    private async ValueTask<bool> TryAsideAsync(Action<CancellationToken> work, CancellationToken aborted)
    {
        // The wait is bounded, so that a flood of costly requests meets the heavy queue's limit.
        if (!await _places.WaitAsync(4 * SecondTry, aborted))
        {
            return false;
        }

        try
        {
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(aborted);
            stop.CancelAfter(SecondTry);
            var hasEnded = false;
            await Workers.Run(() => hasEnded = Ends(work, stop.Token));
            return hasEnded;
        }
        finally
        {
            _places.Release();
        }
    }
}
