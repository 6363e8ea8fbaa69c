using Credibility.Observations;

namespace Credibility.Multiplicative;

/// <summary>Cells as columns, each with its level of every factor.</summary>
internal sealed class FactorCells
{
    public FactorCells(ObservationColumns rows, Hierarchy combinations, CellTable table)
    {
        Table = table;
        Count = table.Count;
        Combinations = rows.Memory.Rent<int>(Count);
        for (var combination = 0; combination < table.Groups; combination++)
        {
            var (first, end) = table.Cells(combination);
            Combinations.AsSpan(first..end).Fill(combination);
        }

        var rowOf = combinations.RowOfEachLeaf();
        Levels = [.. rows.Labels.Select(column =>
        {
            var levels = rows.Memory.Rent<int>(Count);
            for (var cell = 0; cell < Count; cell++)
            {
                levels[cell] = column.Numbers[rowOf[Combinations[cell]]];
            }

            return levels;
        })];
    }

    public CellTable Table { get; }

    public int Count { get; }

    /// <summary>Each cell's group in the table: one combination of levels.</summary>
    public int[] Combinations { get; }

    /// <summary>For each factor, each cell's level.</summary>
    public int[][] Levels { get; }

    public double Weight(int cell) => Table.Weight(cell);

    public double Value(int cell) => Table.Value(cell);

    public double Prior(int cell) => Table.Value(cell, component: 1);
}
