using System.Runtime.CompilerServices;

namespace Credibility.Columns;

/// <summary>A growing list in an arena.</summary>
internal sealed class Buffer<T>(Arena memory, int capacity = 0) where T : unmanaged
{
    private T[] _items = memory.Rent<T>(capacity);

    public int Count { get; private set; }

    public Span<T> Span => _items.AsSpan(0, Count);

    /// <summary>The array that holds them, which may be longer.</summary>
    public T[] Items => _items;

    public ref T this[int index] => ref _items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == _items.Length)
        {
            Grow(1);
        }

        _items[Count++] = item;
    }

    public void Add(ReadOnlySpan<T> items) => items.CopyTo(Extend(items.Length));

    /// <summary>Adds places, for the caller to fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Extend(int count)
    {
        if (count > _items.Length - Count)
        {
            Grow(count);
        }

        Count += count;
        return _items.AsSpan(Count - count, count);
    }

    public void CutTo(int count) => Count = count;

    // A length past the largest array throws OutOfMemoryException, which is the right refusal.
    private void Grow(int count)
    {
        var larger = memory.Rent<T>((int)Math.Min(Math.Max((long)Count + count, 2L * Count + 8), int.MaxValue));
        Span.CopyTo(larger);
        _items = larger;
    }
}
