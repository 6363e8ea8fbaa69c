using System.Buffers;
using System.Runtime.CompilerServices;

namespace Credibility.Formats.Writing;

/// <summary>A pooled buffer. With a stream it drains there when it is full; without one it grows.</summary>
internal sealed class OutputBuffer(int capacity) : IDisposable
{
    private readonly Stream? _stream;
    private readonly CancellationToken _cancellation;
    private byte[] _bytes = ArrayPool<byte>.Shared.Rent(capacity);
    private int _length;

    public OutputBuffer(Stream stream, CancellationToken cancellation)
        : this(1 << 16)
    {
        _stream = stream;
        _cancellation = cancellation;
    }

    public bool HasStream => _stream is not null;

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, _length);

    /// <summary>The same bytes, until the next write.</summary>
    public ArraySegment<byte> Segment => new(_bytes, 0, _length);

    /// <summary>Room for at least this many bytes. <see cref="Advance"/> then says how many were written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> GetSpan(int size)
    {
        if (_bytes.Length - _length < size)
        {
            MakeRoom(size);
        }

        return _bytes.AsSpan(_length, size);
    }

    public void Advance(int count) => _length += count;

    /// <summary>Takes back the end of the last write, which has not drained yet.</summary>
    public void Retract(int count) => _length -= count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(GetSpan(bytes.Length));
        Advance(bytes.Length);
    }

    /// <summary>Sends another buffer's bytes to the stream, after its own.</summary>
    public void Append(OutputBuffer later)
    {
        Drain();
        _stream!.Write(later._bytes, 0, later._length);
    }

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

    private void MakeRoom(int size)
    {
        if (HasStream)
        {
            Drain();
        }

        if (_bytes.Length - _length < size)
        {
            // A length past the largest array throws OutOfMemoryException, which is the right refusal.
            var larger = ArrayPool<byte>.Shared.Rent((int)Math.Min(Math.Max(2L * _bytes.Length, (long)_length + size), int.MaxValue));
            Written.CopyTo(larger);
            Dispose();
            _bytes = larger;
        }
    }
}
