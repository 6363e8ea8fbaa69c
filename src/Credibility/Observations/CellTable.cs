using Credibility.Columns;

namespace Credibility.Observations;

/// <summary>
/// Rows added up into a cell for each group and period that has weight, with a group's cells side by side. Groups and periods are
/// numbers, and a cell has one value for each component.
/// </summary>
internal sealed class CellTable
{
    private readonly Arena _memory;
    private readonly int[] _starts;
    private readonly int[] _periods;
    private readonly double[] _weights;
    private readonly double[] _values;

    private CellTable(Arena memory, int groups, int mostCells, int components)
    {
        _memory = memory;
        _starts = new int[groups + 1];
        _periods = memory.Rent<int>(mostCells);
        _weights = memory.Rent<double>(mostCells);
        _values = memory.Rent<double>(checked(mostCells * components));
        Components = components;
    }

    private CellTable(CellTable cells, double[] values, int components)
    {
        _memory = cells._memory;
        _starts = cells._starts;
        _periods = cells._periods;
        _weights = cells._weights;
        _values = values;
        Components = components;
    }

    public int Components { get; }

    public int Groups => _starts.Length - 1;

    public int Count => _starts[^1];

    public int MergedRows { get; private set; }

    /// <summary>The rows with a loss and no weight, whose cells have no weight either. They are in no cell.</summary>
    public List<int> StrandedRows { get; } = [];

    /// <summary>By one column of labels, and the rows' own periods.</summary>
    public static CellTable Of(ObservationColumns rows, LabelColumn groups) =>
        Of(rows, groups.Numbers.Span, groups.Labels.Count, rows.Periods, rows.PeriodLabels.Count);

    /// <summary>By the lowest nodes of a tree, and the rows' own periods.</summary>
    public static CellTable Of(ObservationColumns rows, Hierarchy tree) =>
        Of(rows, tree.LeafOfRow, tree.Leaves, rows.Periods, rows.PeriodLabels.Count);

    /// <summary>Without periods, each row stands alone.</summary>
    public static CellTable Of(
        ObservationColumns rows, ReadOnlySpan<int> groupOfRow, int groups, ReadOnlySpan<int> periodOfRow, int periods)
    {
        var table = new CellTable(rows.Memory, groups, rows.Count, rows.Components);
        var weights = rows.Weights;
        var order = InOrderOf(groupOfRow, groups, rows.Memory);
        var latestCell = new int[periods];
        Array.Fill(latestCell, -1);
        List<(int Row, int Period)> weightless = [];
        var (next, cells) = (0, 0);
        for (var group = 0; group < groups; group++)
        {
            for (; next < rows.Count && groupOfRow[order[next]] == group; next++)
            {
                var row = order[next];
                var period = periodOfRow.IsEmpty ? LabelColumn.None : periodOfRow[row];
                if (weights[row] == 0)
                {
                    weightless.Add((row, period));
                    continue;
                }

                if (period != LabelColumn.None && latestCell[period] >= table._starts[group])
                {
                    table.Merge(latestCell[period], rows, row);
                    continue;
                }

                if (period != LabelColumn.None)
                {
                    latestCell[period] = cells;
                }

                table.Start(cells++, period, rows, row);
            }

            table._starts[group + 1] = cells;
            foreach (var (row, period) in weightless)
            {
                table.Join(period != LabelColumn.None && latestCell[period] >= table._starts[group] ? latestCell[period] : null, rows, row);
            }

            weightless.Clear();
        }

        return table;
    }

    public (int First, int End) Cells(int group) => (_starts[group], _starts[group + 1]);

    public int Period(int cell) => _periods[cell];

    public double Weight(int cell) => _weights[cell];

    public double Value(int cell, int component = 0) => _values[cell * Components + component];

    public bool HasNegativeValue() => Enumerable.Range(0, Count * Components).Any(i => _values[i] < 0);

    /// <summary>The same cells, with other values: each cell's components side by side.</summary>
    public CellTable WithValues(double[] values, int components) => new(this, values, components);

    /// <summary>Some of the groups, numbered again, with only the cells of some periods.</summary>
    public CellTable Part(IReadOnlyList<int> groups, Func<int, bool> keepsPeriod)
    {
        var part = new CellTable(_memory, groups.Count, groups.Sum(group => _starts[group + 1] - _starts[group]), Components);
        var kept = 0;
        foreach (var (index, group) in groups.Index())
        {
            for (var (cell, end) = Cells(group); cell < end; cell++)
            {
                if (keepsPeriod(Period(cell)))
                {
                    part._periods[kept] = Period(cell);
                    part._weights[kept] = Weight(cell);
                    _values.AsSpan(cell * Components, Components).CopyTo(part._values.AsSpan(kept++ * Components));
                }
            }

            part._starts[index + 1] = kept;
        }

        return part;
    }

    // A counting sort, which keeps a group's rows in their order.
    private static int[] InOrderOf(ReadOnlySpan<int> groupOfRow, int groups, Arena memory)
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

        return order;
    }

    private void Start(int cell, int period, ObservationColumns rows, int row)
    {
        _periods[cell] = period;
        _weights[cell] = rows.Weights[row];
        for (var i = 0; i < Components; i++)
        {
            _values[cell * Components + i] = rows.PerWeight(row, i);
        }
    }

    private void Join(int? cell, ObservationColumns rows, int row)
    {
        if (!rows.HasLoss(row) || rows.Dropped.Contains(row))
        {
            return;
        }

        for (var i = 0; i < Components && !rows.Totals(i).IsEmpty && cell is { } joined; i++)
        {
            _values[joined * Components + i] = Finite.Require(Value(joined, i) + rows.Totals(i)[row] / _weights[joined]);
        }

        MergedRows += cell is null ? 0 : 1;
        StrandedRows.AddRange(cell is null ? [row] : []);
    }

    private void Merge(int cell, ObservationColumns rows, int row)
    {
        for (var i = 0; i < Components; i++)
        {
            var mean = default(WeightedMean);
            mean.Add(_values[cell * Components + i], _weights[cell]);
            mean.Add(rows.PerWeight(row, i), rows.Weights[row]);
            _values[cell * Components + i] = mean.Value;
        }

        _weights[cell] += rows.Weights[row];
        MergedRows++;
    }
}
