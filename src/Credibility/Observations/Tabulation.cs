using Credibility.Columns;

namespace Credibility.Observations;

/// <summary>Adds rows up into cells. A row without a period stands alone.</summary>
internal sealed class Tabulation
{
    private readonly ObservationColumns _rows;
    private readonly int _components;
    private readonly int[] _periods;
    private readonly double[] _weights;
    private readonly double[] _values;
    private readonly List<int> _stranded = [];
    private int _cells;
    private int _merged;

    private Tabulation(ObservationColumns rows)
    {
        _rows = rows;
        _components = rows.Components;
        _periods = rows.Memory.Rent<int>(rows.Count);
        _weights = rows.Memory.Rent<double>(rows.Count);
        _values = rows.Memory.Rent<double>(checked(rows.Count * _components));
    }

    /// <summary>By one column of labels, and the rows' own periods.</summary>
    public static CellTable Of(ObservationColumns rows, LabelColumn groups) =>
        Of(rows, groups.Numbers.Span, groups.Labels.Count, rows.Periods, rows.PeriodLabels.Count);

    /// <summary>By the lowest nodes of a tree, and the rows' own periods.</summary>
    public static CellTable Of(ObservationColumns rows, Hierarchy tree) =>
        Of(rows, tree.LeafOfRow, tree.Leaves, rows.Periods, rows.PeriodLabels.Count);

    public static CellTable Of(ObservationColumns rows, ReadOnlySpan<int> groupOfRow, int groups, Buffer<int> periodOfRow, int periods) =>
        StartsIfCellsAlready(groupOfRow, groups, periodOfRow.Span, periods, rows.Weights.Span) is { } starts
            ? new(rows.Memory, starts, periodOfRow.Items, rows.Weights.Items, rows.PerWeight.Items, rows.Components)
            : new Tabulation(rows).AddUp(groupOfRow, groups, periodOfRow.Span, periods);

    // Most tables have a group's rows together, each with weight and a period of its own. Their columns need no copying.
    private static int[]? StartsIfCellsAlready(
        ReadOnlySpan<int> groupOfRow, int groups, ReadOnlySpan<int> periodOfRow, int periods, ReadOnlySpan<double> weights)
    {
        var starts = new int[groups + 1];
        var latestGroup = NoneFor(periods);
        var group = 0;
        for (var row = 0; row < groupOfRow.Length; row++)
        {
            group += groupOfRow[row] == group ? 0 : 1;
            var period = periodOfRow[row];
            if (groupOfRow[row] != group || weights[row] == 0 || (period != LabelColumn.None && latestGroup[period] == group))
            {
                return null;
            }

            if (period != LabelColumn.None)
            {
                latestGroup[period] = group;
            }

            starts[group + 1] = row + 1;
        }

        return group == groups - 1 ? starts : null;
    }

    private static int[] NoneFor(int periods) => [.. Enumerable.Repeat(-1, periods)];

    // A counting sort, which keeps a group's rows in their order.
    private static ReadOnlySpan<int> InOrderOf(ReadOnlySpan<int> groupOfRow, int groups, Arena memory)
    {
        var places = new int[groups + 1];
        foreach (var group in groupOfRow)
        {
            places[group + 1]++;
        }

        for (var group = 0; group < groups; group++)
        {
            places[group + 1] += places[group];
        }

        var order = memory.Rent<int>(groupOfRow.Length);
        for (var row = 0; row < groupOfRow.Length; row++)
        {
            order[places[groupOfRow[row]]++] = row;
        }

        return order.AsSpan(0, groupOfRow.Length);
    }

    private CellTable AddUp(ReadOnlySpan<int> groupOfRow, int groups, ReadOnlySpan<int> periodOfRow, int periods)
    {
        var weights = _rows.Weights.Span;
        var values = _rows.PerWeight.Span;
        var order = InOrderOf(groupOfRow, groups, _rows.Memory);
        var starts = new int[groups + 1];
        var latestCell = NoneFor(periods);
        List<int> weightless = [];
        for (var (group, next) = (0, 0); group < groups; group++)
        {
            int? CellOf(int period) => period != LabelColumn.None && latestCell[period] >= starts[group] ? latestCell[period] : null;

            for (; next < order.Length && groupOfRow[order[next]] == group; next++)
            {
                var row = order[next];
                var period = periodOfRow[row];
                var own = values.Slice(row * _components, _components);
                if (weights[row] == 0)
                {
                    weightless.Add(row);
                }
                else if (CellOf(period) is { } cell)
                {
                    Merge(cell, weights[row], own);
                }
                else
                {
                    Start(period, weights[row], own, latestCell);
                }
            }

            starts[group + 1] = _cells;
            foreach (var row in weightless)
            {
                Join(CellOf(periodOfRow[row]), row);
            }

            weightless.Clear();
        }

        return new(_rows.Memory, starts, _periods, _weights, _values, _components) { MergedRows = _merged, StrandedRows = _stranded };
    }

    private void Start(int period, double weight, ReadOnlySpan<double> values, int[] latestCell)
    {
        if (period != LabelColumn.None)
        {
            latestCell[period] = _cells;
        }

        _periods[_cells] = period;
        _weights[_cells] = weight;
        for (var i = 0; i < values.Length; i++)
        {
            _values[_cells * _components + i] = values[i];
        }

        _cells++;
    }

    private void Merge(int cell, double weight, ReadOnlySpan<double> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            var mean = default(WeightedMean);
            mean.Add(_values[cell * _components + i], _weights[cell]);
            mean.Add(values[i], weight);
            _values[cell * _components + i] = mean.Value;
        }

        _weights[cell] += weight;
        _merged++;
    }

    // A loss without weight joins its cell, if other rows have made one.
    private void Join(int? found, int row)
    {
        if (!_rows.HasLoss(row) || _rows.Dropped.Contains(row))
        {
            return;
        }

        if (found is not { } cell)
        {
            _stranded.Add(row);
            return;
        }

        for (var i = 0; i < _components && !_rows.Totals(i).IsEmpty; i++)
        {
            ref var value = ref _values[cell * _components + i];
            value = Finite.Require(value + _rows.Totals(i)[row] / _weights[cell]);
        }

        _merged++;
    }
}
