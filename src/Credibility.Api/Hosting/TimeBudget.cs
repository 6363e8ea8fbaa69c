namespace Credibility.Api.Hosting;

/// <summary>
/// How long work may hold a request thread. A timer would not do: its callback needs one of the very threads that are being held.
/// </summary>
internal sealed class TimeBudget : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(5);

    private volatile CancellationTokenSource _current = new();
    private volatile bool _isDisposed;

    public TimeBudget() => new Thread(Run) { IsBackground = true, Name = "Budget" }.Start();

    /// <summary>Cancelled one to two ticks from now.</summary>
    public CancellationToken Token => _current.Token;

    public void Dispose() => _isDisposed = true;

    private void Run()
    {
        for (var older = new CancellationTokenSource(); !_isDisposed; Thread.Sleep(Tick))
        {
            try
            {
                older.Cancel();
                (older, _current) = (_current, new());
            }
            catch (OutOfMemoryException)
            {
                // A large request is about to be refused. An exception on this thread would end the process.
            }
        }
    }
}
