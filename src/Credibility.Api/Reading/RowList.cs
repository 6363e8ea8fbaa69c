using System.Collections;
using Credibility.Observations;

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

    /// <summary>Collects items in an array while they are few, and then in chunks. Many observations are packed.</summary>
    internal struct Builder
    {
        private const int MostUnpacked = 1024;

        private RowList<T>? _full;
        private PackedObservations? _packed;
        private T[]? _last;
        private int _used;

        public readonly int Count => (_packed?.Count ?? _full?.Count ?? 0) + _used;

        public void Add(in T item)
        {
            if (item is Observation observation && (_packed is not null || _used == MostUnpacked))
            {
                Packed().Add(observation);
                return;
            }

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

        /// <summary>Takes over the list of another builder. Not to be mixed with <see cref="Add"/>.</summary>
        public void Append(IReadOnlyList<T> rows)
        {
            if (rows is IReadOnlyList<Observation> observations)
            {
                Packed().Append(observations);
            }
            else
            {
                ((rows as RowList<T>)?._chunks ?? [(T[])rows]).ForEach((_full ??= new()).AddChunk);
            }
        }

        public readonly IReadOnlyList<T> ToList()
        {
            if (_packed is IReadOnlyList<T> packed)
            {
                return packed;
            }

            _full?.AddChunk(new(_last ?? [], 0, _used));
            return _full is not null ? _full : _last?.Length == _used ? _last : _last.AsSpan(0, _used).ToArray();
        }

        private PackedObservations Packed()
        {
            if (_packed is null)
            {
                var unpacked = (IReadOnlyList<Observation>)ToList();
                (_packed, _used) = (new(), 0);
                _packed.Append(unpacked);
            }

            return _packed;
        }
    }
}
