using System.Runtime.CompilerServices;

namespace Credibility.Formats.Grids;

/// <summary>A run of a file's rows, as cells without quotes or outer spaces. Empty rows are not held.</summary>
internal sealed class Grid(Arena memory, int mostColumns, int characters = 0)
{
    /// <summary>The text of a formula that has no value yet.</summary>
    public const string Uncalculated = "#FORMULA?";

    private readonly Buffer<char> _text = new(memory, characters);
    private readonly Buffer<Cell> _cells = new(memory, characters / 4);
    private readonly Buffer<Line> _lines = new(memory, characters / 16);

    // Shorter than the cells when the last are text, and so empty for a text file.
    private readonly NumberColumn _stored = new(memory);
    private Line _open;

    public int Rows => _lines.Count;

    /// <summary>The text of all cells, for a search that can rule out every row at once.</summary>
    public ReadOnlySpan<char> AllText => _text.Span;

    /// <summary>For a row with a cell whose quotes swallow a delimiter or a line end without enclosing it, that cell.</summary>
    public Dictionary<int, int> StrayQuotes { get; } = [];

    /// <summary>The cells that were filled from the top of a merged range.</summary>
    public HashSet<(int Row, int Column)> Copies { get; } = [];

    /// <summary>The cells with NA outside quotes, which is how R writes a missing label.</summary>
    public List<(int Row, int Column)> BareNAs { get; } = [];

    /// <summary>The columns with a cell in quotes that it does not need.</summary>
    public HashSet<int> QuotedColumns { get; } = [];

    /// <summary>A row's number as its user sees it, from 1.</summary>
    public int Number(int row) => _lines[row].Number;

    public int Width(int row) => _lines[row].Width;

    /// <summary>How many of a row's cells are not empty.</summary>
    public int Filled(int row) => _lines[row].Filled;

    /// <summary>Empty beyond the row's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Text(int row, int column)
    {
        ref readonly var line = ref _lines[row];
        var cell = column < line.Width ? _cells[line.FirstCell + column] : default;
        return _text.Slice(cell.Start, cell.Length);
    }

    /// <summary>A number that the file stores as a number, or else NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Stored(int row, int column) =>
        _stored.Count > 0 && _lines[row].FirstCell + column is var cell && cell < _stored.Count && column < Width(row)
            ? _stored.Values[cell]
            : double.NaN;

    /// <summary>The first column from the given one on whose cell is not empty, or the width.</summary>
    public int NextFilled(int row, int column)
    {
        while (column < Width(row) && Text(row, column).IsEmpty)
        {
            column++;
        }

        return Math.Min(column, Width(row));
    }

    /// <summary>Takes the text of one or more cells, and says where it starts.</summary>
    public int Keep(ReadOnlySpan<char> text)
    {
        _text.Add(text);
        return _text.Count - text.Length;
    }

    /// <summary>Adds the next cell of the open row, from text that was kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int start, int length)
    {
        if (_open.Width < mostColumns)
        {
            _cells.Add(new Cell(start, length));
            _open.Width++;
            _open.Filled += length > 0 ? 1 : 0;
        }
        else if (length > 0)
        {
            throw TooWide();
        }
    }

    public void Add(ReadOnlySpan<char> text, double stored = double.NaN)
    {
        Add(Keep(text), text.Length);
        if (!double.IsNaN(stored))
        {
            _stored.PadTo(_cells.Count - 1);
            _stored.Values.Add(stored);
        }
    }

    /// <summary>Adds empty cells to the open row, up to a column.</summary>
    public void PadTo(int column)
    {
        for (var next = _open.Width; next < Math.Min(column, mostColumns); next++)
        {
            Add(0, 0);
        }
    }

    public void Replace(int row, int column, string text)
    {
        var cell = _lines[row].FirstCell + column;
        _cells[cell] = new(Keep(text), text.Length);
        if (cell < _stored.Count)
        {
            _stored.Values[cell] = double.NaN;
        }
    }

    /// <summary>The rows from a number on, between two columns.</summary>
    public Grid Crop(Arena into, int firstNumber, int firstColumn, int endColumn)
    {
        var cropped = new Grid(into, mostColumns);
        for (var row = 0; row < Rows; row++)
        {
            for (var column = firstColumn; Number(row) >= firstNumber && column < Math.Min(Width(row), endColumn); column++)
            {
                cropped.Add(Text(row, column), Stored(row, column));
                if (Copies.Count > 0 && Copies.Contains((row, column)))
                {
                    cropped.Copies.Add((cropped.Rows, column - firstColumn));
                }

                if (StrayQuotes.GetValueOrDefault(row, -1) == column)
                {
                    cropped.StrayQuotes[cropped.Rows] = column;
                }
            }

            cropped.EndRow(Number(row));
        }

        return cropped;
    }

    public void EndRow(int number)
    {
        if (_open.Filled > 0)
        {
            _open.Number = number;
            _lines.Add(_open);
        }
        else
        {
            _cells.CutTo(_open.FirstCell);
        }

        _open = new() { FirstCell = _cells.Count };
    }

    private RefusalException TooWide() =>
        RefusalException.TooLarge("The number of columns in a row", mostColumns, nameof(ReadLimits.Columns));

    private readonly record struct Cell(int Start, int Length);

    private record struct Line(int Number, int FirstCell, int Width, int Filled);
}
