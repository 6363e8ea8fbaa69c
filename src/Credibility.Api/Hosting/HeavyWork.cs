using System.Threading.RateLimiting;
using Credibility.Api.Settings;
using Credibility.Formats;
using Microsoft.AspNetCore.Http.Features;

namespace Credibility.Api.Hosting;

/// <summary>The bounded queues of heavy requests, so that memory is bounded and light requests stay prompt.</summary>
internal sealed class HeavyWork : IDisposable
{
    private readonly Limits _limits;
    private readonly MemoryWatch _memory = new();
    private readonly CancellationTokenSource _lastMoment = new();
    private readonly CancellationTokenRegistration _stopping;
    private readonly ConcurrencyLimiter _places;

    // A batch may hold its place for half an hour, so batches have places of their own.
    private readonly ConcurrencyLimiter _placesForBatches;

    // Two tables near the size limit do not fit in memory together, so they also take turns among themselves.
    private readonly ConcurrencyLimiter _placeForTheLargest;

    public HeavyWork(Limits limits, Metrics metrics, IHostApplicationLifetime lifetime)
    {
        _limits = limits;

        // Just before the server would close the connections, which the log could not tell from clients that left.
        _stopping = lifetime.ApplicationStopping.Register(() => _lastMoment.CancelAfter(limits.ShutdownTime - TimeSpan.FromSeconds(2)));
        _placesForBatches = new(new() { PermitLimit = limits.HeavyRequests, QueueLimit = limits.HeavyQueue });
        _places = new(new() { PermitLimit = limits.HeavyRequests, QueueLimit = limits.HeavyQueue });
        _placeForTheLargest = new(new() { PermitLimit = 1, QueueLimit = limits.HeavyQueue });
        ConcurrencyLimiter[] queues = [_places, _placesForBatches, _placeForTheLargest];
        metrics.WatchQueue(() => queues.Sum(queue => queue.GetStatistics()?.CurrentQueuedCount ?? 0));
    }

    /// <summary><c>bytes</c> says how much the request holds in memory.</summary>
    public async Task RunAsync(HttpContext context, Func<long> bytes, Func<CancellationToken, Task> work)
    {
        using var turn = context.Request.ContentLength > _limits.TableBytes / 3 ? await WaitAsync(_placeForTheLargest, context) : null;
        using var place = await WaitAsync(_places, context);
        await RunAsync(context, _limits.HeavySeconds, nameof(Limits.HeavySeconds), bytes, work);
    }

    public async Task RunBatchAsync(HttpContext context, Func<long> bytes, Func<CancellationToken, Task> work)
    {
        using var place = await WaitAsync(_placesForBatches, context);
        await RunAsync(context, _limits.BatchSeconds, nameof(Limits.BatchSeconds), bytes, work);
    }

    public void Dispose()
    {
        _memory.Dispose();
        _stopping.Dispose();
        _lastMoment.Dispose();
        _places.Dispose();
        _placesForBatches.Dispose();
        _placeForTheLargest.Dispose();
    }

    private static RefusalException Busy(MarkedText reason) => new(Code.Busy, $"{reason} Send it again after the time in Retry-After.");

    private async Task RunAsync(HttpContext context, int seconds, string setting, Func<long> bytes, Func<CancellationToken, Task> work)
    {
        using var job = new HeavyRequest(context, bytes);
        await using var shutdown = _lastMoment.Token.Register(
            () => job.Stop(new RefusalException(Code.ShuttingDown, $"The instance is stopping. Send the request again.")));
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
