using Credibility.Columns;
using Credibility.Observations;

namespace Credibility.Multiplicative;

/// <summary>A row as it was sent, or a whole cell.</summary>
internal readonly record struct ScoredRow(int Combination, double Weight, double Value, double Prior)
{
    public double Deviance(double relativeMean, double power) => Weight * Tweedie.Deviance(Value, relativeMean * Prior, power);
}

/// <summary>
/// What a deviance is summed over. Cells differ with the factors, so only rows let fits by different factors be compared.
/// </summary>
internal static class RowScores
{
    /// <summary>The rows of these cells. A cell that has a row with no finite deviance of its own is scored whole.</summary>
    public static IEnumerable<ScoredRow> Of(ObservationColumns rows, Hierarchy combinations, FactorCells cells, double power)
    {
        var table = cells.Table;
        var hasCells = new bool[rows.PeriodLabels.Count + 1];
        HashSet<(int Combination, int Period)> whole = [];
        (int, int) CellOf(int row) => (combinations.LeafOfRow[row], rows.Periods[row]);
        for (var cell = 0; cell < cells.Count; cell++)
        {
            hasCells[table.Period(cell) - LabelColumn.None] = true;
        }

        for (var row = 0; row < rows.Count; row++)
        {
            if ((rows.Weights[row] == 0 ? rows.HasLoss(row) : power == 2 && rows.PerWeight[2 * row] == 0)
                && rows.Periods[row] != LabelColumn.None)
            {
                whole.Add(CellOf(row));
            }
        }

        for (var row = 0; row < rows.Count; row++)
        {
            if (rows.Weights[row] > 0 && hasCells[rows.Periods[row] - LabelColumn.None]
                && (whole.Count == 0 || !whole.Contains(CellOf(row))))
            {
                yield return new(combinations.LeafOfRow[row], rows.Weights[row], rows.PerWeight[2 * row], rows.PerWeight[2 * row + 1]);
            }
        }

        for (var cell = 0; cell < cells.Count && whole.Count > 0; cell++)
        {
            if (whole.Contains((cells.Combinations[cell], table.Period(cell))))
            {
                yield return new(cells.Combinations[cell], cells.Weight(cell), cells.Value(cell), cells.Prior(cell));
            }
        }
    }
}
