namespace Credibility.Observations;

/// <summary>
/// Numbers labels from 0, in order of first appearance. Tables are mostly sorted, so most labels are found without hashing.
/// </summary>
internal sealed class Numbering<TLabel>
    where TLabel : IEquatable<TLabel>
{
    private readonly List<TLabel> _labels = [];

    // Made when the labels first stop ascending. Until then, one above the last is known to be new.
    private Dictionary<TLabel, int>? _numbers;
    private int _last;

    public IReadOnlyList<TLabel> Labels => _labels;

    public int Count => _labels.Count;

    private Dictionary<TLabel, int> Numbers => _numbers ??= _labels.Index().ToDictionary(label => label.Item, label => label.Index);

    public int Number(TLabel label)
    {
        for (var guess = _last; guess <= _last + 1 && guess < _labels.Count; guess++)
        {
            if (label is string text ? text == _labels[guess] as string : label.Equals(_labels[guess]))
            {
                return _last = guess;
            }
        }

        if ((_numbers is null && Ascends(label)) || !Numbers.TryGetValue(label, out _last))
        {
            _last = _labels.Count;
            _numbers?.Add(label, _last);
            _labels.Add(label);
        }

        return _last;
    }

    public bool TryFind(TLabel label, out int number) => Numbers.TryGetValue(label, out number);

    // By length first, so that 9 comes before 10.
    private bool Ascends(TLabel label) => _labels.Count == 0 || (label is string next && _labels[^1] is string last
        && (next.Length == last.Length ? string.CompareOrdinal(next, last) > 0 : next.Length > last.Length));
}

internal static class Numbering
{
    public static int NumberPeriod(this Numbering<string> periods, string? period) =>
        period is null ? ObservationTable.NoPeriod : periods.Number(period);
}
