using System.Text;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Parsing;

namespace Credibility.Api.Hosting;

/// <summary>
/// Writes events to standard output in bursts, off the request's thread. Serilog's console sink makes a system call for each
/// event. Requests wait for an output that is slow. If it stops, events are dropped and counted.
/// </summary>
internal sealed class StandardOutputSink : ILogEventSink, IDisposable
{
    public const int MostWaiting = 50_000;

    private const int StalledMilliseconds = 1000;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(10);

    private readonly ITextFormatter _formatter;
    private readonly StreamWriter _output;
    private readonly Thread _writer;
    private readonly object _gate = new();
    private List<LogEvent> _waiting = [];
    private bool _isClosed;
    private long _lastProgress = Environment.TickCount64;
    private int _dropped;

    public StandardOutputSink(ITextFormatter formatter, Stream? output = null)
    {
        _formatter = formatter;
        _output = new(output ?? Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16);
        _writer = new(WriteUntilClosed) { IsBackground = true, Name = "Log" };
        _writer.Start();
    }

    private bool IsStalled => Environment.TickCount64 - Volatile.Read(ref _lastProgress) > StalledMilliseconds;

    public void Emit(LogEvent logEvent)
    {
        lock (_gate)
        {
            while (_waiting.Count >= MostWaiting)
            {
                if (IsStalled)
                {
                    _dropped++;
                    return;
                }

                Monitor.Wait(_gate, StalledMilliseconds / 10);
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

        while (!_writer.Join(3 * StalledMilliseconds) && !IsStalled)
        {
            // It is still being read.
        }
    }

    private void WriteUntilClosed()
    {
        for (var isOpen = true; isOpen; Thread.Sleep(Pause))
        {
            try
            {
                var burst = Take();
                isOpen = burst.Count > 0;
                Write(burst);
            }
            catch (OutOfMemoryException)
            {
                // A large request is about to be refused. An exception on this thread would end the process.
            }
        }
    }

    private void Write(List<LogEvent> burst)
    {
        try
        {
            foreach (var logEvent in burst)
            {
                Volatile.Write(ref _lastProgress, Environment.TickCount64);
                _formatter.Format(logEvent, _output);
            }

            _output.Flush();
        }
        catch (Exception fault) when (fault is IOException or OutOfMemoryException)
        {
            Console.Error.WriteLine($"Up to {burst.Count} log events were lost: {fault.Message}");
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

            if (_dropped > 0)
            {
                var text = new MessageTemplateParser().Parse("{Dropped} log events were dropped while standard output was not read");
                _waiting.Add(new(DateTimeOffset.Now, LogEventLevel.Warning, null, text, [new("Dropped", new ScalarValue(_dropped))]));
            }

            (var burst, _waiting, _dropped) = (_waiting, [], 0);
            Monitor.PulseAll(_gate);
            return burst;
        }
    }
}
