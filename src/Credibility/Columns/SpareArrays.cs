using System.Numerics;
using System.Runtime.CompilerServices;

namespace Credibility.Columns;

/// <summary>
/// Large arrays kept between requests, since fresh memory costs a page fault every 4 KB. The framework's pools have no bound on their
/// total, and in a small container what they keep leaves no room for a request.
/// </summary>
internal sealed class SpareArrays(long mostBytes)
{
    private readonly Dictionary<(Type Item, int Length), Stack<Array>> _kept = [];
    private readonly Lock _gate = new();
    private long _bytes;

    public static SpareArrays Shared { get; } = new(Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 8, 256 << 20));

    /// <summary>An array of at least this length, which is not cleared.</summary>
    public T[] Take<T>(int length)
        where T : unmanaged
    {
        var rounded = (long)BitOperations.RoundUpToPowerOf2((ulong)length);
        if (!IsWorthKeeping<T>(rounded))
        {
            return GC.AllocateUninitializedArray<T>(length);
        }

        lock (_gate)
        {
            if (_kept.TryGetValue((typeof(T), (int)rounded), out var arrays) && arrays.TryPop(out var array))
            {
                _bytes -= rounded * Unsafe.SizeOf<T>();
                return (T[])array;
            }
        }

        return GC.AllocateUninitializedArray<T>((int)rounded);
    }

    public void Keep<T>(T[] array)
        where T : unmanaged
    {
        if (!IsWorthKeeping<T>(array.Length))
        {
            return;
        }

        var bytes = (long)array.Length * Unsafe.SizeOf<T>();
        lock (_gate)
        {
            // It starts afresh when it is full, so that sizes which nobody asks for now do not stay.
            if (_bytes + bytes > mostBytes)
            {
                _kept.Clear();
                _bytes = 0;
            }

            _kept.TryAdd((typeof(T), array.Length), []);
            _kept[(typeof(T), array.Length)].Push(array);
            _bytes += bytes;
        }
    }

    private bool IsWorthKeeping<T>(long length) => BitOperations.IsPow2(length) && length * Unsafe.SizeOf<T>() <= mostBytes / 2;
}
