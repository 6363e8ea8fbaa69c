using Credibility.Formats.Grids;

namespace Credibility.Formats.Workbooks;

/// <summary>A sheet that has not been read yet.</summary>
internal sealed record SheetEntry(string Name, bool IsVisible, Func<Sheet> Read);

/// <summary>A sheet's cells, and what they do not show.</summary>
internal sealed class Sheet(ReadContext context)
{
    // A range that is further than this from a row's last cell is no part of its table, and would cost a cell for each column between.
    private const int WidestGap = 32;

    private readonly Dictionary<int, string> _currencies = [];

    public Grid Grid { get; } = new(context.Memory, context.Limits.Columns);

    public HashSet<int> HiddenRows { get; } = [];

    public HashSet<(int Row, int Column)> StruckCells { get; } = [];

    /// <summary>The first column of each merged range, with the numbers of its first and last rows.</summary>
    public List<(int Column, int Top, int Bottom)> Merged { get; } = [];

    public List<(int Row, int Column, string Currency)> CurrencyChanges { get; } = [];

    /// <summary>Adds a number to the open row, and notes its currency if that is not the one before it in its column.</summary>
    public void Add(double number, CellFormat format, int row, int column)
    {
        format.AddTo(Grid, number);
        if (format.Currency is { } currency && _currencies.GetValueOrDefault(column) != currency)
        {
            CurrencyChanges.Add((row, column, _currencies[column] = currency));
        }
    }

    /// <summary>
    /// Fills each merged range downward. Across, it stays one cell, so that a wide heading is not two columns of one name.
    /// </summary>
    public Grid Unmerged()
    {
        var waiting = new Queue<(int Column, int Top, int Bottom)>(
            Merged.Where(range => range.Bottom > range.Top).OrderBy(range => range.Top));
        if (waiting.Count == 0)
        {
            return Grid;
        }

        var filled = new Grid(context.Memory, context.Limits.Columns);
        var open = new Dictionary<int, (int Row, int Bottom)>();
        for (var row = 0; row < Grid.Rows; row++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var number = Grid.Number(row);
            while (waiting.TryPeek(out var next) && next.Top <= number)
            {
                if (waiting.Dequeue().Top == number && next.Column < Grid.Width(row))
                {
                    open[next.Column] = (row, next.Bottom);
                }
            }

            var width = Grid.Width(row);
            for (var column = width; column < width + WidestGap; column++)
            {
                width = open.TryGetValue(column, out var range) && number <= range.Bottom ? column + 1 : width;
            }

            for (var column = 0; column < width; column++)
            {
                var from = open.TryGetValue(column, out var top) && number <= top.Bottom ? top.Row : row;
                filled.Add(Grid.Text(from, column), Grid.Stored(from, column));
                if (from != row)
                {
                    filled.Copies.Add((row, column));
                }
            }

            filled.EndRow(number);
        }

        return filled;
    }
}
