using System.Buffers;
using System.Runtime.CompilerServices;

namespace Credibility.Columns;

/// <summary>
/// The one owner of a table's memory, and of all that is worked out from it. Fresh memory costs a page fault every 4 KB, so
/// disposing the arena hands its arrays on to the next. Nothing that was made in it may be used after that.
/// </summary>
internal sealed class Arena : IDisposable
{
    private const int SmallestReused = 1 << 10;
    private const int LargestPart = 1 << 18;
    private const int LargestReused = 1 << 21;

    private Action? _giveBack;

    /// <summary>How much has been asked of it.</summary>
    public long Bytes { get; private set; }

    /// <summary>An array of at least this length, which is not cleared.</summary>
    public T[] Rent<T>(int length) where T : unmanaged
    {
        Bytes += (long)length * Unsafe.SizeOf<T>();
        if (length is < SmallestReused or > LargestReused)
        {
            return GC.AllocateUninitializedArray<T>(length);
        }

        var pool = length <= LargestPart ? Pools<T>.Parts : Pools<T>.Wholes;
        var array = pool.Rent(length);
        _giveBack += () => pool.Return(array);
        return array;
    }

    public void Dispose()
    {
        _giveBack?.Invoke();
        _giveBack = null;
    }

    // The shared pool would keep arrays for each thread, and heavy work has new threads every time.
    private static class Pools<T>
    {
        public static readonly ArrayPool<T> Parts = ArrayPool<T>.Create(LargestPart, maxArraysPerBucket: 64);
        public static readonly ArrayPool<T> Wholes = ArrayPool<T>.Create(LargestReused, maxArraysPerBucket: 8);
    }
}
