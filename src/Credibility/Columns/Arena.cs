using System.Runtime.CompilerServices;

namespace Credibility.Columns;

/// <summary>
/// The one owner of a table's memory, and of all that is worked out from it. Disposing the arena hands its arrays on to the next, so
/// nothing that was made in it may be used after that.
/// </summary>
internal sealed class Arena : IDisposable
{
    private const int SmallestReused = 1 << 10;
    private const int LargestReused = 1 << 21;

    private Action? _giveBack;

    /// <summary>How much has been asked of it, or counted.</summary>
    public long Bytes { get; private set; }

    /// <summary>Counts what its owner holds elsewhere, so that the largest request can be told when memory runs short.</summary>
    public void Count(long bytes) => Bytes += bytes;

    /// <summary>An array of at least this length, which is not cleared.</summary>
    public T[] Rent<T>(int length) where T : unmanaged
    {
        Bytes += (long)length * Unsafe.SizeOf<T>();
        if (length is < SmallestReused or > LargestReused)
        {
            return GC.AllocateUninitializedArray<T>(length);
        }

        var array = SpareArrays.Shared.Take<T>(length);
        _giveBack += () => SpareArrays.Shared.Keep(array);
        return array;
    }

    public void Dispose()
    {
        _giveBack?.Invoke();
        _giveBack = null;
    }
}
