using Credibility.Api.Problems;

namespace Credibility.Api.Hosting;

/// <summary>A heavy request at work, which knows why it was stopped.</summary>
internal sealed class HeavyRequest(HttpContext context, Func<long> bytes) : IDisposable
{
    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
    private readonly Lock _gate = new();
    private bool _hasEnded;

    /// <summary>The size of what it holds in memory, for comparing it with the others.</summary>
    public Func<long> Bytes { get; } = bytes;

    public CancellationToken Token => _stop.Token;

    public Exception? Cause { get; private set; }

    public void Stop(Exception cause)
    {
        lock (_gate)
        {
            if (_hasEnded || _stop.IsCancellationRequested)
            {
                return;
            }

            Cause = cause;
            _ = _stop.CancelAsync();

            // Only closing the connection can interrupt a blocked write. The log would take that for the client's doing.
            if (context.Response.HasStarted)
            {
                context.Features.Set(Problem.For(cause));
                context.Abort();
            }
        }
    }

    public Timer StopAfter(TimeSpan time, Func<Exception> cause) => new(_ => Stop(cause()), null, time, Timeout.InfiniteTimeSpan);

    public void Dispose()
    {
        lock (_gate)
        {
            _hasEnded = true;
            _stop.Dispose();
        }
    }
}
