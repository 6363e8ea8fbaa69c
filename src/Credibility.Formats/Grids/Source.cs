namespace Credibility.Formats.Grids;

/// <summary>One way to see a file as a table: with one delimiter, or as one sheet.</summary>
/// <param name="Format">The kind of file.</param>
/// <param name="Parts">Runs of rows that can be read side by side. The first holds the header.</param>
internal sealed record Source(string Format, IReadOnlyList<Source.Part> Parts)
{
    /// <summary>Gives a run of rows, or at least its first few, and keeps what it needs in the arena.</summary>
    public delegate Grid Part(Arena memory, int rowsWanted = int.MaxValue);

    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    public char? Delimiter { get; init; }

    public bool HasQuotes { get; init; }

    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>The numbers of the rows that a filter hides.</summary>
    public IReadOnlySet<int> HiddenRows { get; init; } = new HashSet<int>();

    /// <summary>The cells whose font is struck through, by row number and column.</summary>
    public IReadOnlySet<(int Row, int Column)> StruckCells { get; init; } = new HashSet<(int, int)>();

    /// <summary>Each cell whose format shows another currency than that of the last such cell above it.</summary>
    public IReadOnlyList<(int Row, int Column, string Currency)> CurrencyChanges { get; init; } = [];

    public bool IsText => Delimiter is not null;

    /// <summary>The rest of it, from a row in one of its parts.</summary>
    public Source From(int part, int row) => this with
    {
        Parts = [(memory, _) => Parts[part](memory).Crop(memory, row, 0, int.MaxValue), .. Parts.Skip(part + 1)],
    };

    /// <summary>The same file, seen as these rows.</summary>
    public Source OfRows((int Number, string[] Cells)[] rows) => this with
    {
        Parts =
        [
            (memory, _) =>
            {
                var grid = new Grid(memory, rows[0].Cells.Length);
                foreach (var (number, cells) in rows)
                {
                    Array.ForEach(cells, cell => grid.Add(cell));
                    grid.EndRow(number);
                }

                return grid;
            },
        ],
    };

    public Source Columns(int first, int end) => this with
    {
        StruckCells = StruckCells.Select(cell => (cell.Row, cell.Column - first)).ToHashSet(),
        CurrencyChanges = [.. CurrencyChanges.Select(cell => (cell.Row, cell.Column - first, cell.Currency))],
        Parts = [.. Parts.Select(part => (Part)((memory, rows) => part(memory, rows).Crop(memory, 0, first, end)))],
    };
}
