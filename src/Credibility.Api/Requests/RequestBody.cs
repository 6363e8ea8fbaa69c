using System.Buffers;
using Credibility.Api.Settings;
using Credibility.Columns;
using Credibility.Formats;

namespace Credibility.Api.Requests;

/// <summary>A request's bytes, after any gzip is undone, counted against a limit.</summary>
internal sealed class RequestBody : IDisposable
{
    private const int LargestShared = 1 << 20;

    private static readonly TimeSpan AbortSignal = TimeSpan.FromMilliseconds(500);

    private readonly HttpRequest _request;
    private readonly Limits _limits;
    private readonly (int Bytes, string Setting) _limit;

    // It is armed only for a read that has to wait, and is then replaced.
    private CancellationTokenSource _stopReading = new();
    private byte[] _buffer = [];
    private int _length;

    public RequestBody(HttpRequest request, Limits limits, bool takesTables)
    {
        _request = request;
        _limits = limits;
        _limit = takesTables ? (limits.TableBytes, nameof(Limits.TableBytes)) : (limits.RequestBytes, nameof(Limits.RequestBytes));
        RequireWithinLimit(request.ContentLength ?? 0);

        // The decompression middleware removes the header when it knows the coding.
        if (request.Headers.ContentEncoding is { Count: > 0 } coding && !"identity".Equals(coding, StringComparison.OrdinalIgnoreCase))
        {
            throw RefusalException.UnsupportedMediaType($"The Content-Encoding is not one that is read here. Use gzip, or none.");
        }
    }

    public ArraySegment<byte> Bytes => new(_buffer, 0, _length);

    /// <summary>How many bytes have come.</summary>
    public long Total { get; private set; }

    /// <summary>Reads until the body ends, which gives true, or until more than the given number of bytes are in hand.</summary>
    public async ValueTask<bool> TryReadAllAsync(int most, CancellationToken cancellation)
    {
        while (_length <= most)
        {
            if (_length == _buffer.Length)
            {
                var expected = _request.ContentLength is { } declared && declared >= _length ? declared : Math.Max(2L * _length, 4095);
                Resize((int)Math.Min(expected, Math.Min(most, _limit.Bytes)) + 1);
            }

            var read = await ReadAsync(_buffer.AsMemory(_length), cancellation);
            if (read == 0)
            {
                return true;
            }

            _length += read;
        }

        return false;
    }

    /// <summary>The next bytes, which the call after overwrites. Empty at the end.</summary>
    public async ValueTask<ReadOnlyMemory<byte>> NextAsync(CancellationToken cancellation)
    {
        if (_buffer.Length == 0)
        {
            Resize(1 << 18);
        }

        return _buffer.AsMemory(0, await ReadAsync(_buffer, cancellation));
    }

    public void Dispose()
    {
        _stopReading.Dispose();
        GiveBack();
    }

    private void GiveBack()
    {
        if (_buffer.Length <= LargestShared)
        {
            ArrayPool<byte>.Shared.Return(_buffer);
        }
        else
        {
            SpareArrays.Shared.Keep(_buffer);
        }

        _buffer = [];
    }

    private async ValueTask<int> ReadAsync(Memory<byte> into, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            var reading = _request.Body.ReadAsync(into, _stopReading.Token);
            var read = reading.IsCompleted ? await reading : await WaitAsync(reading, cancellation);
            RequireWithinLimit(Total += read);
            return read;
        }
        catch (BadHttpRequestException cut) when (cut.StatusCode == StatusCodes.Status400BadRequest)
        {
            // Kestrel reports a client that left as a bad request, a moment before it signals the abort.
            await Task.Delay(AbortSignal, _request.HttpContext.RequestAborted);
            throw;
        }
        catch (InvalidDataException)
        {
            throw RefusalException.Malformed($"The compressed body is damaged or cut short. Compress it again, or send it plain.");
        }
    }

    // Kestrel's least data rate is an average, which a fast start satisfies for a long time.
    private async ValueTask<int> WaitAsync(ValueTask<int> reading, CancellationToken cancellation)
    {
        using var stop = _stopReading;
        using var link = cancellation.Register(stop.Cancel);
        stop.CancelAfter(TimeSpan.FromSeconds(_limits.IdleSeconds));
        _stopReading = new();
        try
        {
            return await reading;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw _limits.Idle("Nothing more of the body came");
        }
    }

    private void RequireWithinLimit(long bytes)
    {
        if (bytes > _limit.Bytes)
        {
            throw RefusalException.TooLarge("The body's size in bytes", _limit.Bytes, _limit.Setting);
        }
    }

    private void Resize(int size)
    {
        var larger = size <= LargestShared ? ArrayPool<byte>.Shared.Rent(size) : SpareArrays.Shared.Take<byte>(size);
        Bytes.CopyTo(larger);
        GiveBack();
        _buffer = larger;
    }
}
