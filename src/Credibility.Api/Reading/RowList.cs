using System.Collections;

namespace Credibility.Api.Reading;

/// <summary>A long list in chunks, so that growing it or joining two copies nothing.</summary>
internal sealed class RowList<T> : IReadOnlyList<T>
{
    private const int ChunkLength = 1 << 15;

    private readonly List<ArraySegment<T>> _chunks = [];
    private readonly List<int> _starts = [];

    public int Count { get; private set; }

    public T this[int index]
    {
        get
        {
            var chunk = _starts.BinarySearch(index);
            chunk = chunk < 0 ? ~chunk - 1 : chunk;
            return _chunks[chunk][index - _starts[chunk]];
        }
    }

    public void Append(IReadOnlyList<T> rows)
    {
        if (rows is RowList<T> other)
        {
            other._chunks.ForEach(AddChunk);
        }
        else
        {
            AddChunk(rows as T[] ?? [.. rows]);
        }
    }

    public IEnumerator<T> GetEnumerator()
    {
        foreach (var chunk in _chunks)
        {
            var (items, count) = (chunk.Array!, chunk.Count);
            for (var i = 0; i < count; i++)
            {
                yield return items[i];
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private void AddChunk(ArraySegment<T> chunk)
    {
        if (chunk.Count > 0)
        {
            _starts.Add(Count);
            _chunks.Add(chunk);
            Count += chunk.Count;
        }
    }

    /// <summary>Collects items into a plain array while they are few, and into chunks after that.</summary>
    internal struct Builder
    {
        private RowList<T>? _full;
        private T[]? _last;
        private int _used;

        public readonly int Count => (_full?.Count ?? 0) + _used;

        public void Add(in T item)
        {
            if (_used == ChunkLength)
            {
                (_full ??= new()).AddChunk(_last!);
                (_last, _used) = (new T[ChunkLength], 0);
            }
            else if (_last is null || _used == _last.Length)
            {
                Array.Resize(ref _last, Math.Max(2 * _used, 4));
            }

            _last![_used++] = item;
        }

        public IReadOnlyList<T> ToList()
        {
            _full?.AddChunk(new(_last!, 0, _used));
            return (IReadOnlyList<T>?)_full ?? (_last?.Length == _used ? _last : _last.AsSpan(0, _used).ToArray());
        }
    }
}
