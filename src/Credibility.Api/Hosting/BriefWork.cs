using Credibility.Formats;

namespace Credibility.Api.Hosting;

/// <summary>
/// Gives a small request longer and longer tries. The short ones start at once, so only work that has shown itself to be costly waits.
/// </summary>
internal sealed class BriefWork : IDisposable
{
    private static readonly TimeSpan ShortTry = TimeSpan.FromMilliseconds(40);
    private static readonly TimeSpan LongTry = TimeSpan.FromMilliseconds(500);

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
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    private static async Task<bool> EndsOnItsOwnThread(Action<CancellationToken> work, TimeSpan time, CancellationToken aborted)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(aborted);
        var hasEnded = false;
        await Workers.Run(() =>
        {
            stop.CancelAfter(time);
            hasEnded = Ends(work, stop.Token);
        });
        return hasEnded;
    }

    private async ValueTask<bool> TryAsideAsync(Action<CancellationToken> work, CancellationToken aborted)
    {
        // Twice, since the first may have gone on compiling, or met a pause.
        if (await EndsOnItsOwnThread(work, ShortTry / 4, aborted) || await EndsOnItsOwnThread(work, ShortTry, aborted))
        {
            return true;
        }

        // The wait is bounded, so that a flood of costly requests meets the heavy queue's limit.
        if (!await _places.WaitAsync(4 * LongTry, aborted))
        {
            return false;
        }

        try
        {
            return await EndsOnItsOwnThread(work, LongTry, aborted);
        }
        finally
        {
            _places.Release();
        }
    }
}
