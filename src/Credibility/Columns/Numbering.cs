using System.Collections;
using System.Runtime.CompilerServices;

namespace Credibility.Columns;

/// <summary>
/// Numbers labels from 0, in order of first appearance. Tables are mostly sorted, so most labels are found without hashing.
/// </summary>
/// <param name="searches">False for labels that are only carried along, such as a million ids: a repeat may then get a new number.</param>
/// <param name="capacity">How many labels to make room for at once.</param>
internal sealed class Numbering(bool searches = true, int capacity = 0) : IReadOnlyList<string>
{
    private readonly List<string> _labels = new(capacity);

    // Made when the labels first stop ascending. Until then, one above the last is known to be new.
    private Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _numbers;
    private int _last;

    // 0 while labels come in runs, as groups do, and 1 while they come in turn, as periods do.
    private int _step;

    public int Count => _labels.Count;

    public string this[int index] => _labels[index];

    public int Number(string label) => TryFind(label, out var number) ? number : Add(label);

    /// <summary>Takes a label that was not found.</summary>
    public int Add(string label)
    {
        if (MayHave(label))
        {
            Index().Dictionary.Add(label, Count);
        }

        _labels.Add(label);
        _step = 0;
        return _last = Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFind(ReadOnlySpan<char> label, out int number)
    {
        var isKnown = IsNext(label) || Search(label);
        number = _last;
        return isKnown;
    }

    public IEnumerator<string> GetEnumerator() => _labels.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNext(ReadOnlySpan<char> label)
    {
        var next = _last + _step < Count ? _last + _step : 0;
        var isNext = next < Count && label.SequenceEqual(_labels[next]);
        _last = isNext ? next : _last;
        return isNext;
    }

    private bool Search(ReadOnlySpan<char> label)
    {
        _step = 1 - _step;
        if (IsNext(label))
        {
            return true;
        }

        var number = 0;
        var isKnown = MayHave(label) && Index().TryGetValue(label, out number);
        _last = isKnown ? number : _last;
        return isKnown;
    }

    private Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> Index()
    {
        if (_numbers.Dictionary is null)
        {
            var numbers = new Dictionary<string, int>(_labels.Capacity);
            _labels.ForEach(label => numbers.Add(label, numbers.Count));
            _numbers = numbers.GetAlternateLookup<ReadOnlySpan<char>>();
        }

        return _numbers;
    }

    private bool MayHave(ReadOnlySpan<char> label) => searches && (_numbers.Dictionary is not null || !Ascends(label));

    // By length first, so that 9 comes before 10.
    private bool Ascends(ReadOnlySpan<char> label) =>
        _labels is not [.., var last] || (label.Length == last.Length ? label.SequenceCompareTo(last) > 0 : label.Length > last.Length);
}
