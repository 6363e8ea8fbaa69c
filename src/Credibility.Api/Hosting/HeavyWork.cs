using System.Threading.RateLimiting;
using Credibility.Api.Settings;
using Credibility.Formats;
using Microsoft.AspNetCore.Http.Features;

namespace Credibility.Api.Hosting;

/// <summary>The bounded queue that heavy requests share, so that memory is bounded and light requests stay prompt.</summary>
internal sealed class HeavyWork : IDisposable
{
    private readonly Limits _limits;
    private readonly MemoryWatch _memory = new();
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

    /// <summary><c>bytes</c> says how much the request holds in memory.</summary>
    public async Task RunAsync(HttpContext context, Func<long> bytes, Func<CancellationToken, Task> work)
    {
        using var turn = context.Request.ContentLength > _limits.TableBytes / 3 ? await WaitAsync(_placeForTheLargest, context) : null;
        await RunAsync(context, _limits.HeavySeconds, nameof(Limits.HeavySeconds), bytes, work);
    }

    public Task RunBatchAsync(HttpContext context, Func<long> bytes, Func<CancellationToken, Task> work) =>
        RunAsync(context, _limits.BatchSeconds, nameof(Limits.BatchSeconds), bytes, work);

    public void Dispose()
    {
        _memory.Dispose();
        _places.Dispose();
        _placeForTheLargest.Dispose();
    }

    private static RefusalException Busy(MarkedText reason) => new(Code.Busy, $"{reason} Send it again after the time in Retry-After.");

    private async Task RunAsync(HttpContext context, int seconds, string setting, Func<long> bytes, Func<CancellationToken, Task> work)
    {
        using var place = await WaitAsync(_places, context);
        using var job = new Job(context, bytes);
        await using var deadline = job.StopAfter(TimeSpan.FromSeconds(seconds), () =>
            new RefusalException(Code.TimeLimit, $"The request took over {seconds} s (Limits:{setting}). Send less at a time."));
        await using var idle = job.StopAfter(Timeout.InfiniteTimeSpan, () => _limits.Idle("The client read nothing"));

        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        var body = context.Response.Body;
        context.Response.Body = new TimedOutput(body, idle, TimeSpan.FromSeconds(_limits.IdleSeconds));
        _memory.Add(job);
        try
        {
            await work(job.Token);
        }
        catch (OperationCanceledException) when (job.Cause is { } cause)
        {
            throw cause;
        }
        catch (OutOfMemoryException)
        {
            // The allocation that fails may be a small request's.
            throw _memory.StopTheLargest() == job
                ? job.Cause ?? new InsufficientMemoryException()
                : Busy($"A larger request has the memory.");
        }
        finally
        {
            _memory.Remove(job);
            context.Response.Body = body;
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
