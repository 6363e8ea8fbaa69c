namespace Credibility.Api.Hosting;

/// <summary>
/// A response's body that sets an alarm while a write waits for the client. Every write blocks, since heavy work has its own thread.
/// </summary>
internal sealed class TimedOutput(Stream inner, Timer alarm, TimeSpan patience) : Stream
{
    private const int Piece = 1 << 18;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(byte[] buffer, int offset, int count)
    {
        for (var done = 0; done < count; done += Piece)
        {
            alarm.Change(patience, Timeout.InfiniteTimeSpan);
            inner.Write(buffer, offset + done, Math.Min(Piece, count - done));
        }

        alarm.Change(Timeout.Infinite, Timeout.Infinite);
    }

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Write(buffer.Span);
        return default;
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    // The server flushes each write.
    public override void Flush()
    {
    }

    public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
