using System.Runtime.InteropServices;

namespace Credibility.Observations;

/// <summary>Numbers labels from 0, in order of first appearance.</summary>
internal sealed class Numbering<TLabel>
    where TLabel : notnull
{
    private readonly Dictionary<TLabel, int> _numbers = [];
    private readonly List<TLabel> _labels = [];
    private int _last;

    public IReadOnlyList<TLabel> Labels => _labels;

    public int Count => _labels.Count;

    public int Number(TLabel label)
    {
        // Tables are mostly sorted, so a label is usually the last one or the one after it.
        for (var guess = _last; guess <= _last + 1 && guess < _labels.Count; guess++)
        {
            if (EqualityComparer<TLabel>.Default.Equals(_labels[guess], label))
            {
                return _last = guess;
            }
        }

        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, label, out var known);
        if (!known)
        {
            number = _labels.Count;
            _labels.Add(label);
        }

        return _last = number;
    }

    public bool TryFind(TLabel label, out int number) => _numbers.TryGetValue(label, out number);
}

internal static class Numbering
{
    public static int NumberPeriod(this Numbering<string> periods, string? period) =>
        period is null ? ObservationTable.NoPeriod : periods.Number(period);
}
