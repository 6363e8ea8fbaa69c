using System.Text;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;

namespace Credibility.Api.Hosting;

/// <summary>
/// Writes events to standard output in bursts, off the request's thread. Serilog's console sink makes a system call for each
/// event. When the output stalls, requests wait: no event is dropped.
/// </summary>
internal sealed class StandardOutputSink : ILogEventSink, IDisposable
{
    private const int MostWaiting = 50_000;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(2);

    private readonly ITextFormatter _formatter;
    private readonly StreamWriter _output;
    private readonly Thread _writer;
    private readonly object _gate = new();
    private List<LogEvent> _waiting = [];
    private bool _isClosed;

    public StandardOutputSink(ITextFormatter formatter, Stream? output = null)
    {
        _formatter = formatter;
        _output = new(output ?? Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16);
        _writer = new(WriteUntilClosed) { IsBackground = true, Name = "Log" };
        _writer.Start();
    }

    public void Emit(LogEvent logEvent)
    {
        lock (_gate)
        {
            while (_waiting.Count >= MostWaiting)
            {
                Monitor.Wait(_gate);
            }

            _waiting.Add(logEvent);
            if (_waiting.Count == 1)
            {
                Monitor.PulseAll(_gate);
            }
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _isClosed = true;
            Monitor.PulseAll(_gate);
        }

        _writer.Join();
    }

    private void WriteUntilClosed()
    {
        while (Take() is { Count: > 0 } burst)
        {
            try
            {
                burst.ForEach(logEvent => _formatter.Format(logEvent, _output));
                _output.Flush();
            }
            catch (Exception fault) when (fault is IOException or OutOfMemoryException)
            {
                Console.Error.WriteLine($"Up to {burst.Count} log events were lost: {fault.Message}");
            }

            Thread.Sleep(Pause);
        }
    }

    private List<LogEvent> Take()
    {
        lock (_gate)
        {
            while (_waiting.Count == 0 && !_isClosed)
            {
                Monitor.Wait(_gate);
            }

            (var burst, _waiting) = (_waiting, []);
            Monitor.PulseAll(_gate);
            return burst;
        }
    }
}
