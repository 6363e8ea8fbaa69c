using System.Threading.RateLimiting;
using Credibility.Api.Settings;
using Credibility.Formats;
using Microsoft.AspNetCore.Http.Features;

namespace Credibility.Api.Hosting;

/// <summary>The bounded queue that heavy requests share, so that memory is bounded and light requests stay prompt.</summary>
internal sealed class HeavyWork : IDisposable
{
    private readonly Limits _limits;
    private readonly ConcurrencyLimiter _places;

    // Two tables near the size limit do not fit in memory together, so they also take turns among themselves.
    private readonly ConcurrencyLimiter _placeForTheLargest;

    public HeavyWork(Limits limits, Metrics metrics)
    {
        _limits = limits;
        _places = new(new() { PermitLimit = limits.HeavyRequests, QueueLimit = limits.HeavyQueue });
        _placeForTheLargest = new(new() { PermitLimit = 1, QueueLimit = limits.HeavyQueue });
        metrics.WatchQueue(() => new[] { _places, _placeForTheLargest }.Sum(queue => queue.GetStatistics()?.CurrentQueuedCount ?? 0));
    }

    public async Task RunAsync(HttpContext context, Func<CancellationToken, Task> work)
    {
        using var turn = context.Request.ContentLength > _limits.TableBytes / 3 ? await WaitAsync(_placeForTheLargest, context) : null;
        await RunAsync(context, _limits.HeavySeconds, nameof(Limits.HeavySeconds), work);
    }

    public Task RunBatchAsync(HttpContext context, Func<CancellationToken, Task> work) =>
        RunAsync(context, _limits.BatchSeconds, nameof(Limits.BatchSeconds), work);

    public void Dispose()
    {
        _places.Dispose();
        _placeForTheLargest.Dispose();
    }

    private static RefusalException Busy(string reason) => new("busy", $"{reason} Send it again after the time in Retry-After.");

    private async Task RunAsync(HttpContext context, int seconds, string setting, Func<CancellationToken, Task> work)
    {
        using var place = await WaitAsync(_places, context);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        using var memory = new MemoryWatch(stop);
        stop.CancelAfter(TimeSpan.FromSeconds(seconds));

        // The work writes from a thread of its own, and only closing the connection can interrupt a blocked write.
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        using var interrupt = stop.Token.Register(() =>
        {
            if (context.Response.HasStarted)
            {
                context.Abort();
            }
        });
        try
        {
            await work(stop.Token);
        }
        catch (OperationCanceledException) when (!context.RequestAborted.IsCancellationRequested)
        {
            throw memory.HasStopped
                ? new InsufficientMemoryException()
                : new RefusalException("time-limit", $"The request took over {seconds} s (Limits:{setting}). Send less at a time.");
        }
    }

    private async Task<RateLimitLease> WaitAsync(ConcurrencyLimiter queue, HttpContext context)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        patience.CancelAfter(TimeSpan.FromSeconds(_limits.HeavySeconds));
        try
        {
            var place = await queue.AcquireAsync(1, patience.Token);
            return place.IsAcquired ? place : throw Busy($"{_limits.HeavyQueue} heavy requests are already waiting (Limits:HeavyQueue).");
        }
        catch (OperationCanceledException) when (!context.RequestAborted.IsCancellationRequested)
        {
            throw Busy($"The request waited {_limits.HeavySeconds} s for its turn (Limits:HeavySeconds).");
        }
    }
}
