using System.Buffers;
using System.Runtime.InteropServices;

namespace Credibility.Observations;

/// <summary>
/// Observations in columns, as every fit uses them: a cell for each group and period that has weight, with a group's cells side
/// by side. Groups and periods are numbers, and a cell has one value for each component.
/// </summary>
internal sealed class ObservationTable
{
    public const int NoPeriod = -1;

    private readonly int[] _starts;
    private readonly int[] _periods;
    private readonly double[] _weights;
    private readonly double[] _values;

    private ObservationTable(int components, int[] starts, int[] periods, double[] weights, double[] values, int mergedRows)
    {
        (_starts, _periods, _weights, _values) = (starts, periods, weights, values);
        Components = components;
        MergedRows = mergedRows;
    }

    public int Components { get; }

    public int Groups => _starts.Length - 1;

    public int MergedRows { get; }

    public (int First, int End) Cells(int group) => (_starts[group], _starts[group + 1]);

    public int Period(int cell) => _periods[cell];

    public double Weight(int cell) => _weights[cell];

    public ReadOnlySpan<double> Values(int cell) => _values.AsSpan(cell * Components, Components);

    /// <summary>The same groups, with only the cells of some periods.</summary>
    public ObservationTable Where(Func<int, bool> keepsPeriod)
    {
        var kept = new Builder(_starts[^1], Components);
        for (var group = 0; group < Groups; group++)
        {
            for (var (cell, end) = Cells(group); cell < end; cell++)
            {
                if (keepsPeriod(Period(cell)))
                {
                    kept.Add(group, Period(cell), Weight(cell), Values(cell));
                }
            }
        }

        return kept.Build(Groups);
    }

    /// <summary>Takes up to a known number of rows, in any order. Disposing it ends its table, and frees the memory for reuse.</summary>
    internal sealed class Builder(int capacity, int components = 1) : IDisposable
    {
        private const int LargestReused = 1 << 21;

        private static readonly ArrayPool<int> Numbers = ArrayPool<int>.Create(LargestReused, maxArraysPerBucket: 2);
        private static readonly ArrayPool<double> Figures = ArrayPool<double>.Create(LargestReused, maxArraysPerBucket: 2);

        private readonly int[] _groups = Numbers.Rent(capacity);
        private readonly int[] _periods = Numbers.Rent(capacity);
        private readonly double[] _weights = Figures.Rent(capacity);
        private readonly double[] _values = Figures.Rent(checked(capacity * components));
        private int _count;
        private int _periodCount;
        private bool _isSorted = true;

        public void Add(int group, int period, double weight, params ReadOnlySpan<double> values)
        {
            if (weight == 0)
            {
                return;
            }

            _isSorted &= _count == 0 || _groups[_count - 1] <= group;
            _periodCount = Math.Max(_periodCount, period + 1);
            (_groups[_count], _periods[_count], _weights[_count]) = (group, period, weight);
            for (var i = 0; i < components; i++)
            {
                _values[_count * components + i] = Finite.Require(values[i]);
            }

            _count++;
        }

        public ObservationTable Build(int groups)
        {
            var starts = new int[groups + 1];
            foreach (var group in _groups.AsSpan(0, _count))
            {
                starts[group + 1]++;
            }

            for (var group = 0; group < groups; group++)
            {
                starts[group + 1] += starts[group];
            }

            if (!_isSorted)
            {
                SortByGroup([.. starts]);
            }

            MergePeriods(starts);
            return new(components, starts, _periods, _weights, _values, _count - starts[^1]);
        }

        public void Dispose()
        {
            Numbers.Return(_groups);
            Numbers.Return(_periods);
            Figures.Return(_weights);
            Figures.Return(_values);
        }

        private void SortByGroup(int[] nextPlaces)
        {
            var (periods, weights, values) = (_periods[.._count], _weights[.._count], _values[..(_count * components)]);
            for (var row = 0; row < _count; row++)
            {
                var place = nextPlaces[_groups[row]]++;
                (_periods[place], _weights[place]) = (periods[row], weights[row]);
                Array.Copy(values, row * components, _values, place * components, components);
            }
        }

        // Works in place. A period's latest cell belongs to this group if it ends after the group's start.
        private void MergePeriods(int[] starts)
        {
            // Pools number their periods together, so a small pool may have few of very many.
            var (dense, sparse) = (_periodCount <= _count ? new int[_periodCount] : null, new Dictionary<int, int>());
            ref int LatestEnd(int period) =>
                ref dense is null ? ref CollectionsMarshal.GetValueRefOrAddDefault(sparse, period, out _) : ref dense[period];

            var (row, cells) = (0, 0);
            for (var group = 0; group < starts.Length - 1; group++)
            {
                for (starts[group] = cells; row < starts[group + 1]; row++)
                {
                    var period = _periods[row];
                    if (period != NoPeriod && LatestEnd(period) > starts[group])
                    {
                        Merge(row, LatestEnd(period) - 1);
                        continue;
                    }

                    if (period != NoPeriod)
                    {
                        LatestEnd(period) = cells + 1;
                    }

                    Move(row, cells++);
                }
            }

            starts[^1] = cells;
        }

        private void Move(int row, int cell)
        {
            if (row != cell)
            {
                (_periods[cell], _weights[cell]) = (_periods[row], _weights[row]);
                Array.Copy(_values, row * components, _values, cell * components, components);
            }
        }

        private void Merge(int row, int cell)
        {
            for (var i = 0; i < components; i++)
            {
                var mean = default(WeightedMean);
                mean.Add(_values[cell * components + i], _weights[cell]);
                mean.Add(_values[row * components + i], _weights[row]);
                _values[cell * components + i] = mean.Value;
            }

            _weights[cell] += _weights[row];
        }
    }
}
