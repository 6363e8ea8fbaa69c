using System.Runtime.CompilerServices;
using System.Text;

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

    // The first cell of the row that is being added.
    private int _open;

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

    /// <summary>Whether any cell is stored as a number.</summary>
    public bool HasStored => _stored.Count > 0;

    /// <summary>For a loop down many rows. It holds until the grid is changed.</summary>
    public View Cells => new(this);

    /// <summary>Empty beyond the row's end.</summary>
    public ReadOnlySpan<char> Text(int row, int column) => Cells[row, column];

    /// <summary>A number that the file stores as a number, or else NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Stored(int row, int column) =>
        HasStored && _lines[row].FirstCell + column is var cell && cell < _stored.Count && column < Width(row)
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

    /// <summary>Takes the text of many cells.</summary>
    public ReadOnlySpan<char> Keep(ReadOnlySpan<byte> utf8)
    {
        var start = _text.Count;
        _text.CutTo(start + Encoding.UTF8.GetChars(utf8, _text.Extend(utf8.Length)));
        return AllText[start..];
    }

    /// <summary>Where some text is among what was kept. It is kept now, unless it is a part of that already.</summary>
    public Cell Keep(ReadOnlySpan<char> text)
    {
        if (!AllText.Overlaps(text, out var start))
        {
            start = _text.Count;
            _text.Add(text);
        }

        return new(start, text.Length);
    }

    /// <summary>Adds cells to the open row, for the caller to fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Cell> Extend(int cells) => _cells.Extend(cells);

    /// <summary>Adds the next cell of the open row.</summary>
    public void Add(ReadOnlySpan<char> text, double stored = double.NaN)
    {
        _cells.Add(Keep(text));
        if (!double.IsNaN(stored))
        {
            _stored.PadTo(_cells.Count - 1);
            _stored.Values.Add(stored);
        }
    }

    /// <summary>Adds empty cells to the open row, up to a column.</summary>
    public void PadTo(int column) => Extend(Math.Max(Math.Min(column, mostColumns) - (_cells.Count - _open), 0)).Clear();

    public void Replace(int row, int column, string text)
    {
        var cell = _lines[row].FirstCell + column;
        _cells[cell] = Keep(text);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndRow(int number)
    {
        if (_cells.Count - _open > mostColumns)
        {
            CutToLimit();
        }

        var filled = 0;
        foreach (var cell in _cells.Span[_open..])
        {
            filled += cell.Length > 0 ? 1 : 0;
        }

        if (filled > 0)
        {
            _lines.Add(new Line(number, _open, _cells.Count - _open, filled));
            _open = _cells.Count;
        }

        _cells.CutTo(_open);
    }

    private void CutToLimit()
    {
        foreach (var cell in _cells.Span[(_open + mostColumns)..])
        {
            if (cell.Length > 0)
            {
                throw RefusalException.TooLarge("The number of columns in a row", mostColumns, nameof(ReadLimits.Columns));
            }
        }

        _cells.CutTo(_open + mostColumns);
    }

    /// <summary>A stretch of the text that was kept.</summary>
    public readonly record struct Cell(int Start, int Length);

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ref struct View(Grid grid)
    {
        private readonly ReadOnlySpan<char> _text = grid._text.Span;
        private readonly ReadOnlySpan<Cell> _cells = grid._cells.Span;
        private readonly ReadOnlySpan<Line> _lines = grid._lines.Span;

        public ReadOnlySpan<char> this[int row, int column]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                ref readonly var line = ref _lines[row];
                var cell = column < line.Width ? _cells[line.FirstCell + column] : default;
                return _text.Slice(cell.Start, cell.Length);
            }
        }

        /// <summary>Whether a row has just this many cells, and none is empty.</summary>
        public bool IsFull(int row, int width) => _lines[row].Width == width && _lines[row].Filled == width;
    }

    private readonly record struct Line(int Number, int FirstCell, int Width, int Filled);
}
