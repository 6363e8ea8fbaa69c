using System.Buffers;

namespace Credibility.Formats.Writing;

/// <summary>A pooled buffer. With a stream it drains there when it is full; without one it grows.</summary>
internal sealed class OutputBuffer(int capacity) : IBufferWriter<byte>, IDisposable
{
    private readonly Stream? _stream;
    private readonly CancellationToken _cancellation;
    private byte[] _bytes = ArrayPool<byte>.Shared.Rent(capacity);
    private int _length;

    public OutputBuffer(Stream stream, CancellationToken cancellation)
        : this(1 << 16) => (_stream, _cancellation) = (stream, cancellation);

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, _length);

    public void Advance(int count) => _length += count;

    /// <summary>Takes back the end of the last write, which has not drained yet.</summary>
    public void Retract(int count) => _length -= count;

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        var needed = Math.Max(sizeHint, 1);
        if (_bytes.Length - _length < needed && _stream is not null)
        {
            Drain();
        }

        if (_bytes.Length - _length < needed)
        {
            // A length past the largest array throws OutOfMemoryException, which is the right refusal.
            var larger = ArrayPool<byte>.Shared.Rent((int)Math.Min(Math.Max(2L * _bytes.Length, (long)_length + needed), int.MaxValue));
            Written.CopyTo(larger);
            Dispose();
            _bytes = larger;
        }

        return _bytes.AsMemory(_length);
    }

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public void Drain()
    {
        _cancellation.ThrowIfCancellationRequested();
        _stream!.Write(_bytes, 0, _length);
        _length = 0;
    }

    public void Dispose()
    {
        if (_bytes.Length is > 0 and <= 1 << 20)
        {
            ArrayPool<byte>.Shared.Return(_bytes);
        }

        _bytes = [];
    }
}
