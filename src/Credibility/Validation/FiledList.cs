using System.Collections;

namespace Credibility.Validation;

/// <summary>
/// A list that has been inspected, never changes and serves many calls, as a rate book's do. It remembers what is worked out from it
/// alone, so that a call's cost does not grow with its length.
/// </summary>
internal sealed class FiledList<T>(IEnumerable<T> items) : IReadOnlyList<T>
{
    private readonly T[] _items = [.. items];

    public int Count => _items.Length;

    /// <summary>Whether it has passed the rules that look at nothing else.</summary>
    public bool IsValid { get; set; }

    public Dictionary<string, int>? Places { get; set; }

    public T this[int index] => _items[index];

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)_items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

internal static class KeyedLists
{
    extension<T>(IReadOnlyList<T>? items)
    {
        /// <summary>Whether a rate book gives it, so that the caller cannot be told to change it.</summary>
        public bool IsFiled => items is FiledList<T>;
    }

    /// <summary>Each item's place by its key. A list has one key; of items that repeat it, the first is found.</summary>
    public static Dictionary<string, int> Places<T>(this IReadOnlyList<T> items, Func<T, string> key)
    {
        if (items is FiledList<T> { Places: { } known })
        {
            return known;
        }

        var places = new Dictionary<string, int>(items.Count);
        for (var place = 0; place < items.Count; place++)
        {
            places.TryAdd(key(items[place]), place);
        }

        (items as FiledList<T>)?.Places = places;
        return places;
    }
}
