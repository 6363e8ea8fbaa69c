using Credibility.Columns;

namespace Credibility.Observations;

/// <summary>
/// A cell for each group and period that has weight, with a group's cells side by side. Groups and periods are numbers, and a cell has
/// one value for each component. <c>starts</c> has each group's first cell, and then the end.
/// </summary>
internal sealed class CellTable(Arena memory, int[] starts, int[] periods, double[] weights, double[] values, int components)
{
    public int Components => components;

    public int Groups => starts.Length - 1;

    public int Count => starts[^1];

    public int MergedRows { get; init; }

    /// <summary>The rows with a loss and no weight, whose cells have no weight either. They are in no cell.</summary>
    public IReadOnlyList<int> StrandedRows { get; init; } = [];

    public (int First, int End) Cells(int group) => (starts[group], starts[group + 1]);

    public int Period(int cell) => periods[cell];

    public double Weight(int cell) => weights[cell];

    public double Value(int cell, int component = 0) => values[cell * components + component];

    public bool HasNegativeValue() => Enumerable.Range(0, Count * components).Any(i => values[i] < 0);

    /// <summary>The same cells, with other values: each cell's components side by side.</summary>
    public CellTable WithValues(double[] others, int components) => new(memory, starts, periods, weights, others, components);

    /// <summary>Some of the groups, numbered again, with only the cells of some periods.</summary>
    public CellTable Part(IReadOnlyList<int> groups, Func<int, bool> keepsPeriod)
    {
        var most = groups.Sum(group => starts[group + 1] - starts[group]);
        var keptStarts = new int[groups.Count + 1];
        var keptPeriods = new Buffer<int>(memory, most);
        var keptWeights = new Buffer<double>(memory, most);
        var keptValues = new Buffer<double>(memory, most * components);
        foreach (var (index, group) in groups.Index())
        {
            for (var (cell, end) = Cells(group); cell < end; cell++)
            {
                if (keepsPeriod(periods[cell]))
                {
                    keptPeriods.Add(periods[cell]);
                    keptWeights.Add(weights[cell]);
                    keptValues.Add(values.AsSpan(cell * components, components));
                }
            }

            keptStarts[index + 1] = keptPeriods.Count;
        }

        return new(memory, keptStarts, keptPeriods.Items, keptWeights.Items, keptValues.Items, components);
    }
}
